<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import type { Stored } from '../../../contract/documents.ts';
import type { Control } from '../../../contract/protocol.ts';
import type { StressInputs } from '../../../contract/stress.ts';
import { call } from '../../api/call.ts';
import CalculationView from '../../components/CalculationView.vue';
import DocumentActions from '../../components/DocumentActions.vue';
import DocumentPicker from '../../components/DocumentPicker.vue';
import HoldingsNeeded from '../../components/HoldingsNeeded.vue';
import { useBook } from '../../state/book.ts';
import { useCalculation } from '../../state/calculation.ts';
import { useCommands } from '../../state/commands.ts';
import { useMarket } from '../../state/market.ts';
import { useNotices } from '../../state/notices.ts';
import { useQuestions } from '../../state/questions.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { useFirstLook } from './first-look.ts';
import ScenarioSets from './ScenarioSets.vue';
import { useStressSettings } from '../../state/stress-settings.ts';
import StressControls from './StressControls.vue';
import StressResults from './StressResults.vue';

const [workspace, market, book, notices] = [useWorkspace(), useMarket(), useBook(), useNotices()];
const { ask } = useQuestions();
const { scenarios, dynamics } = useStressSettings();

const inputs = computed((): StressInputs | undefined =>
  market.data && book.data?.positions.length
    ? {
        market: market.data,
        book: book.data,
        scenarios: scenarios.value,
        dynamics: dynamics.value,
      }
    : undefined,
);
const stress = useCalculation(
  () => inputs.value,
  (inputs, control) => call('stress', inputs, control),
);
const firstLook = useFirstLook(inputs, stress);

const runs = computed(() => workspace.entriesOf('run'));
const openedRun = shallowRef<Stored<'run'>>();
const runEntry = computed(() => runs.value.find(({ id }) => id === openedRun.value?.id));
/** The saved run that is shown in place of the live result. */
const run = computed(() => runEntry.value && openedRun.value?.body);

const openRun = async (id: number) => (openedRun.value = await workspace.read<'run'>(id));
const closeRun = () => (openedRun.value = undefined);
watch([() => market.entry?.id, () => book.entry?.id, scenarios], closeRun);

function saveRun(): void {
  if (!stress.result || !market.entry || !book.entry) return;
  const content = { marketName: market.entry.name, bookName: book.entry.name, inputs: stress.result.input };
  async function act(name: string, control: Control): Promise<void> {
    const saved = await call('saveRun', { name, ...content }, control);
    await workspace.refresh();
    notices.confirm(`Saved "${saved.name}".`);
  }
  ask({
    title: 'Save run',
    text: 'A run keeps its own copy of the market, the book and the scenarios.',
    name: `${content.bookName} on ${content.marketName}`,
    verb: 'Save',
    act,
  });
}

useCommands(() => [
  {
    menu: 'File',
    label: 'Save run…',
    keys: 'CmdOrCtrl+S',
    disabled: !stress.result || stress.pending || !!run.value,
    run: saveRun,
  },
]);

const localTime = (time: string) =>
  new Date(time).toLocaleString('sv-SE', { dateStyle: 'short', timeStyle: 'short' });
</script>

<template>
  <div class="screen fill">
    <div class="row toolbar">
      <p v-if="run && runEntry" class="clipped fill">
        <strong class="warning">Saved run, not live.</strong>
        {{ run.bookName }} on {{ run.marketName }}, saved {{ localTime(runEntry.savedAt) }}.
      </p>
      <template v-else>
        <ScenarioSets v-model="scenarios" />
        <span class="fill" />
      </template>
      <DocumentPicker
        class="runs"
        label="Saved run"
        :entries="runs"
        :chosen="runEntry"
        placeholder="Saved runs"
        @choose="openRun"
      />
      <template v-if="runEntry">
        <DocumentActions :entry="runEntry" />
        <button class="primary" @click="closeRun">Back to live</button>
      </template>
      <button v-else class="primary" :disabled="!stress.result || stress.pending" @click="saveRun">
        Save run…
      </button>
    </div>
    <aside class="card">
      <StressControls v-if="run" disabled :scenarios="run.inputs.scenarios" :dynamics="run.inputs.dynamics" />
      <StressControls v-else v-model:scenarios="scenarios" v-model:dynamics="dynamics" />
    </aside>
    <div v-if="run" :key="runEntry?.id" class="stack">
      <StressResults :inputs="run.inputs" :report="run.report" />
    </div>
    <HoldingsNeeded v-else>
      <CalculationView :of="stress" :undimmed="!!firstLook" :class="{ early: firstLook }">
        <template v-if="firstLook">
          <p class="card notice" role="status">
            <strong class="warning">First look.</strong> These are only some of the scenarios, so the worst
            may be still to come.
          </p>
          <StressResults :inputs="firstLook.input" :report="firstLook.output" />
        </template>
        <StressResults
          v-else-if="stress.result"
          :inputs="stress.result.input"
          :report="stress.result.output"
        />
      </CalculationView>
    </HoldingsNeeded>
  </div>
</template>

<style scoped>
.screen {
  display: grid;
  grid-template: auto minmax(0, 1fr) / 224px minmax(0, 1fr);
  gap: 8px;
}
.toolbar {
  grid-column: span 2;
}
.runs {
  width: 220px;
}
.notice {
  padding: 10px;
}
.early > :deep(.status) {
  top: 0;
  right: 0;
  left: auto;
  padding-block: 5px;
  translate: none;
  box-shadow: none;
}
aside {
  padding: 10px 12px;
  overflow: auto;
}
</style>

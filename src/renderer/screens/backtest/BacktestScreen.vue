<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import {
  type BacktestInputs,
  DEFAULT_HEDGE,
  type HedgeSettings,
  type StudySettings,
} from '../../../contract/backtest.ts';
import type { Stored } from '../../../contract/documents.ts';
import { call } from '../../api/call.ts';
import { saveFile } from '../../api/files.ts';
import CalculationView from '../../components/CalculationView.vue';
import DocumentActions from '../../components/DocumentActions.vue';
import HistoryPicker from '../../components/HistoryPicker.vue';
import ImportPrompt from '../../components/ImportPrompt.vue';
import SegmentedChoice from '../../components/SegmentedChoice.vue';
import { useCalculation } from '../../state/calculation.ts';
import { useHistory } from '../../state/history.ts';
import { useImports } from '../../state/imports.ts';
import { useSaveRun } from '../../state/saved-run.ts';
import { useTasks } from '../../state/tasks.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { describeHedge } from './describe-run.ts';
import HedgeControls from './HedgeControls.vue';
import HedgeResults from './HedgeResults.vue';
import SavedRuns from './SavedRuns.vue';
import SidebarLayout from '../../components/SidebarLayout.vue';
import SimulateDialog from './SimulateDialog.vue';
import SimulationView from './SimulationView.vue';
import StudyView from './StudyView.vue';

const VIEWS = { study: 'Study', days: 'Days', hedge: 'Hedged book', paths: 'Simulation', saved: 'Saved' };

const [workspace, history, imports] = [useWorkspace(), useHistory(), useImports()];
const view = ref<keyof typeof VIEWS>('study');
const spotFrom = ref<StudySettings['spotFrom']>('quoted');
const hedge = shallowRef<HedgeSettings>(DEFAULT_HEDGE);
const simulating = ref(false);

const opening = useCalculation(
  () => ({}),
  async (nothing, control) => {
    history.catalogue = await call('openBacktests', nothing, control);
    await workspace.refresh();
  },
);

const historyId = computed(() => (opening.result ? history.entry?.id : undefined));
const onHistory = computed(() =>
  historyId.value ? { historyId: historyId.value, settings: { spotFrom: spotFrom.value } } : undefined,
);
const isStudying = computed(() => view.value === 'study' || view.value === 'days');
const study = useCalculation(
  () => (isStudying.value ? onHistory.value : undefined),
  (inputs, control) => call('studyMarket', inputs, control),
);
const hedged = useCalculation(
  () => (view.value === 'hedge' && onHistory.value ? { ...onHistory.value, hedge: hedge.value } : undefined),
  (inputs, control) => call('hedgeBook', inputs, control),
);
/** The inputs of the result that is showing, once it is up to date. */
const shown = computed(
  (): BacktestInputs | undefined =>
    [study, hedged].find(({ result, pending }) => result && !pending)?.result?.input,
);

const openedRun = shallowRef<Stored<'backtest'>>();
const runEntry = computed(() => workspace.entriesOf('backtest').find(({ id }) => id === openedRun.value?.id));
const run = computed(() => runEntry.value && openedRun.value?.body);
const openRun = async (id: number) => (openedRun.value = await workspace.read<'backtest'>(id));
watch(view, () => (openedRun.value = undefined));

const saveRun = useSaveRun(() => {
  const inputs = shown.value;
  if (!inputs) return undefined;
  const detail = inputs.hedge
    ? describeHedge(inputs.hedge)
    : spotFrom.value === 'parity' && 'spot from parity';
  return {
    name: [history.entry?.name, detail].filter(Boolean).join(', '),
    save: (name, control) => call('saveBacktest', { ...inputs, name }, control),
  };
});

async function exportRun(): Promise<void> {
  const input = runEntry.value ? { id: runEntry.value.id } : shown.value;
  if (!input) return;
  await useTasks().run('Writing the file', async (control) =>
    saveFile({
      name: `${(runEntry.value ?? history.entry)?.name}.xlsx`,
      base64: await call('exportBacktest', input, control),
    }),
  );
}
</script>

<template>
  <CalculationView v-if="!opening.result" :of="opening" />
  <div v-else class="stack fill">
    <div class="row">
      <SegmentedChoice v-model="view" class="card" label="View" :choices="VIEWS" />
      <template v-if="run && runEntry">
        <p class="clipped fill"><strong class="warning">Saved run, not live.</strong> {{ runEntry.name }}</p>
        <DocumentActions :entry="runEntry" />
        <button @click="exportRun">Export</button>
        <button class="primary" @click="openedRun = undefined">Back to all</button>
      </template>
      <template v-else-if="isStudying || view === 'hedge'">
        <HistoryPicker class="fill" />
        <button
          title="Choose one long file, or all the daily files, with any file of closes"
          @click="imports.browse('history')"
        >
          Import…
        </button>
        <button @click="simulating = true">Simulate…</button>
        <DocumentActions v-if="history.entry" :entry="history.entry" />
        <select
          v-model="spotFrom"
          aria-label="Spot"
          title="Parity removes any lag between the file's spot and its quotes"
        >
          <option value="quoted">Spot as quoted</option>
          <option value="parity">Spot from parity</option>
        </select>
        <button :disabled="!shown" @click="exportRun">Export</button>
        <button class="primary" :disabled="!shown" @click="saveRun">Save run…</button>
      </template>
    </div>

    <template v-if="run">
      <StudyView v-if="'study' in run" :report="run.study" :source="run.historyName" />
      <HedgeResults v-else :report="run.hedged" />
    </template>
    <SavedRuns v-else-if="view === 'saved'" @open="openRun" />
    <ImportPrompt v-else-if="!history.entry && view !== 'paths'" kind="history" />
    <CalculationView v-else-if="isStudying" :of="study">
      <StudyView
        v-if="study.result"
        :report="study.result.output"
        :inputs="study.result.input"
        :source="history.entry?.name ?? ''"
        :drilling="view === 'days'"
        @drill="view = 'days'"
      />
    </CalculationView>
    <SidebarLayout v-show="view === 'hedge' && history.entry">
      <template #controls><HedgeControls @change="hedge = $event" /></template>
      <CalculationView :of="hedged"
        ><HedgeResults v-if="hedged.result" :report="hedged.result.output"
      /></CalculationView>
    </SidebarLayout>
    <KeepAlive><SimulationView v-if="view === 'paths'" /></KeepAlive>
    <SimulateDialog v-if="simulating" @close="simulating = false" />
  </div>
</template>

<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import type { Stored } from '../../../contract/documents.ts';
import type { Control } from '../../../contract/protocol.ts';
import { call } from '../../api/call.ts';
import DocumentActions from '../../components/DocumentActions.vue';
import DocumentPicker from '../../components/DocumentPicker.vue';
import ReportButtons from '../../review/ReportButtons.vue';
import ReviewFrame from '../../review/ReviewFrame.vue';
import ReviewView from '../../review/ReviewView.vue';
import { useBook } from '../../state/book.ts';
import { useCommands } from '../../state/commands.ts';
import { useDesk } from '../../state/desk.ts';
import { lookOf } from '../../state/dynamics.ts';
import { useMarket } from '../../state/market.ts';
import { useNotices } from '../../state/notices.ts';
import { useQuestions } from '../../state/questions.ts';
import { useTasks } from '../../state/tasks.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { useStressSettings } from '../../state/stress-settings.ts';
import LimitsDialog from './LimitsDialog.vue';
import { useMorningReview } from './morning-review.ts';
import { useMorning } from '../../state/morning.ts';
import MorningResults from './MorningResults.vue';
import MorningSteps from './MorningSteps.vue';

const [workspace, market, book, desk, morning] = [
  useWorkspace(),
  useMarket(),
  useBook(),
  useDesk(),
  useMorning(),
];
const [notices, tasks, { ask }, { dynamics }] = [
  useNotices(),
  useTasks(),
  useQuestions(),
  useStressSettings(),
];
const live = useMorningReview();
const current = computed(() => (live.pending ? undefined : live.result?.output));

/** The first dynamics serves the P&L explain and value at risk. */
const lead = computed({
  get: () => dynamics.value[0],
  set: (first) => (dynamics.value = [...new Set([first, ...dynamics.value])]),
});

const opened = shallowRef<Stored<'review'>>();
const runEntry = computed(() => desk.entryOf('review', opened.value?.id));
const openRun = async (id: number) => (opened.value = await workspace.read<'review'>(id));
const closeRun = () => (opened.value = undefined);
watch([() => market.entry?.id, () => book.entry?.id], closeRun);

function saveRun(): void {
  if (!current.value) return;
  const { inputs, review } = current.value;
  async function act(name: string, control: Control): Promise<void> {
    const saved = await call('saveReview', { name, inputs }, control);
    await workspace.refresh();
    notices.confirm(`Saved "${saved.name}".`);
  }
  const text = 'A run keeps its own copy of every input, so it can be worked out again.';
  ask({
    title: 'Save run',
    text,
    name: `${book.entry?.name} ${review.asOf.slice(0, 10)}`,
    verb: 'Save',
    act,
  });
}
useCommands(() => [
  {
    menu: 'File',
    label: 'Save run…',
    keys: 'CmdOrCtrl+S',
    disabled: !current.value || !!runEntry.value,
    run: saveRun,
  },
]);

function reproduce(id: number): Promise<void> {
  return tasks.run('Working the run out again', async (control) => {
    const { reproduced, differences } = await call('reproduceReview', { id }, control);
    if (reproduced) notices.confirm('Reproduced: every figure agrees.');
    else notices.report(`The run does not reproduce. ${differences.slice(0, 3).join(' ')}`);
  });
}

const editing = shallowRef<{ stored?: Stored<'limits'> }>();
async function editLimits(): Promise<void> {
  editing.value = { stored: morning.limits && (await workspace.read<'limits'>(morning.limits.id)) };
}
</script>

<template>
  <div class="screen fill">
    <aside v-if="runEntry && opened" class="card stack" tabindex="0" aria-label="Inputs of the run">
      <h2>Inputs of the run</h2>
      <p v-for="{ role, name } in opened.body.inputs.sources" :key="role">
        <span class="eyebrow">{{ role }}</span><br />{{ name }}
      </p>
      <p>
        <span class="eyebrow">Dynamics</span><br />{{
          opened.body.inputs.dynamics.map((name) => lookOf(name).label).join(', ')
        }}
      </p>
    </aside>
    <aside v-else class="card stack" aria-label="Steps"><MorningSteps @edit-limits="editLimits" /></aside>
    <div class="stack">
      <div class="row">
        <p v-if="runEntry" class="clipped fill"><strong class="warning">Saved run, not live.</strong></p>
        <label v-else class="row fill">
          <span class="eyebrow">Explain under</span>
          <select v-model="lead">
            <option v-for="name in dynamics" :key="name" :value="name">{{ lookOf(name).label }}</option>
          </select>
          <span class="muted clipped" title="Tick the dynamics on the Risk or the Stress screen"
            >Stresses and limits cover {{ dynamics.length }} dynamics</span
          ></label
        >
        <span class="eyebrow">Report</span>
        <ReportButtons :source="runEntry ? { id: runEntry.id } : current && { inputs: current.inputs }" />
        <DocumentPicker
          class="runs"
          label="Saved run"
          :entries="workspace.entriesOf('review')"
          :chosen="runEntry"
          placeholder="Saved runs"
          @choose="openRun"
        />
        <template v-if="runEntry">
          <button @click="reproduce(runEntry.id)">Reproduce</button>
          <DocumentActions :entry="runEntry" />
          <button class="primary" @click="closeRun">Back to live</button>
        </template>
        <button v-else class="primary" :disabled="!current" @click="saveRun">Save run…</button>
      </div>
      <ReviewFrame v-if="runEntry && opened" :key="opened.id" :of="opened.body"
        ><MorningResults :shown="opened.body"
      /></ReviewFrame>
      <ReviewView v-else v-slot="{ shown }" :of="live"
        ><MorningResults :shown="shown" live @edit-limits="editLimits"
      /></ReviewView>
    </div>
    <LimitsDialog v-if="editing" :stored="editing.stored" @close="editing = undefined" />
  </div>
</template>

<style scoped>
.screen {
  display: grid;
  grid-template: minmax(0, 1fr) / clamp(250px, 21vw, 330px) minmax(0, 1fr);
  gap: 8px;
}
aside {
  gap: 14px;
  padding: 10px 12px;
  overflow: auto;
  overflow-wrap: anywhere;
}
.runs {
  width: 160px;
  margin-left: 12px;
}
</style>

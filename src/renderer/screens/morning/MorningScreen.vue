<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import type { Stored } from '../../../contract/documents.ts';
import type { Control } from '../../../contract/protocol.ts';
import { call } from '../../api/call.ts';
import RunControls from '../../components/RunControls.vue';
import ReportButtons from '../../review/ReportButtons.vue';
import ReviewFrame from '../../review/ReviewFrame.vue';
import ReviewView from '../../review/ReviewView.vue';
import { useBook } from '../../state/book.ts';
import { lookOf } from '../../state/dynamics.ts';
import { useMorning } from '../../state/morning.ts';
import { useNotices } from '../../state/notices.ts';
import { useSavedRun } from '../../state/saved-run.ts';
import { useStressSettings } from '../../state/stress-settings.ts';
import { useTasks } from '../../state/tasks.ts';
import { useWorkspace } from '../../state/workspace.ts';
import LimitsDialog from './LimitsDialog.vue';
import { useMorningReview } from './morning-review.ts';
import MorningResults from './MorningResults.vue';
import MorningSteps from './MorningSteps.vue';

const [workspace, book, morning] = [useWorkspace(), useBook(), useMorning()];
const [notices, tasks, { dynamics }] = [useNotices(), useTasks(), useStressSettings()];
const live = useMorningReview();
const current = computed(() => (live.pending ? undefined : live.result?.output));

/** The first dynamics serves the P&L explain and value at risk. */
const lead = computed({
  get: () => dynamics.value[0],
  set: (first) => (dynamics.value = [...new Set([first, ...dynamics.value])]),
});

const saved = useSavedRun('review');
const savable = computed(() => {
  if (!current.value) return undefined;
  const { inputs, review } = current.value;
  return {
    name: `${book.entry?.name} ${review.asOf.slice(0, 10)}`,
    save: (name: string, control: Control) => call('saveReview', { name, inputs }, control),
  };
});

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
    <aside v-if="saved.shown" class="card stack" tabindex="0" aria-label="Inputs of the run">
      <h2>Inputs of the run</h2>
      <p v-for="{ role, name } in saved.shown.body.inputs.sources" :key="role">
        <span class="eyebrow">{{ role }}</span><br />{{ name }}
      </p>
      <p>
        <span class="eyebrow">Dynamics</span><br />{{
          saved.shown.body.inputs.dynamics.map((name) => lookOf(name).label).join(', ')
        }}
      </p>
    </aside>
    <aside v-else class="card stack" aria-label="Steps"><MorningSteps @edit-limits="editLimits" /></aside>
    <div class="stack">
      <div class="row">
        <p v-if="saved.shown" class="clipped fill"><strong class="warning">Saved run, not live.</strong></p>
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
        <ReportButtons
          :source="saved.shown ? { id: saved.shown.id } : current && { inputs: current.inputs }"
        />
        <RunControls v-slot="{ run }" :of="saved" :live="savable">
          <button @click="reproduce(run.id)">Reproduce</button>
        </RunControls>
      </div>
      <ReviewFrame v-if="saved.shown" :key="saved.shown.id" :of="saved.shown.body"
        ><MorningResults :shown="saved.shown.body"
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
</style>

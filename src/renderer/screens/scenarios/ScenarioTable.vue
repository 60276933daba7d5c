<script setup lang="ts">
import { computed } from 'vue';
import type { ScenarioSet } from '../../../contract/engine-data.ts';
import { counted, moneyDecimals } from '../../../contract/numbers.ts';
import ProgressBar from '../../components/ProgressBar.vue';
import { numberColumn, percent, pnlColumn, textColumn } from '../../grid/columns.ts';
import GridPanel from '../../grid/GridPanel.vue';
import { lookOf } from '../../state/dynamics.ts';
import { describeVol } from '../../components/shock-controls.ts';
import { useStressSettings } from '../../state/stress-settings.ts';
import { type Draft, inherited } from './scenario-draft.ts';
import type { useSetStress } from './set-stress.ts';

type Row = Draft & { readonly id: string; readonly pnls: readonly (number | undefined)[] };

const { set, stress } = defineProps<{
  set: ScenarioSet;
  stress: ReturnType<typeof useSetStress>;
  current: number;
}>();
const emit = defineEmits<{ pick: [place: number] }>();
const { dynamics } = useStressSettings();

/** The scenarios show at once, and each P&L only while it belongs to them. */
const shown = computed(() => (stress.pending ? undefined : stress.result?.output));
const unpriced = computed(() => shown.value?.review.unpriced ?? []);
const cells = computed(() =>
  unpriced.value.length === shown.value?.inputs.book.positions.length
    ? []
    : (shown.value?.review.stresses[0].results ?? []),
);
const rows = computed(() =>
  (set.scenarios ?? []).map((scenario, i, all): Row => ({
    ...inherited(set, scenario),
    id: String(i),
    name: scenario.name ?? `Scenario ${i + 1}`,
    pnls: dynamics.value.map((_, column) => cells.value.at(column * all.length + i)?.pnl),
  })),
);
const decimals = computed(() => moneyDecimals(cells.value.map(({ pnl }) => pnl)));
const columns = computed(() => [
  textColumn<Row>('Scenario', (row) => row.name, { flex: 2, minWidth: 120 }),
  numberColumn<Row>('Spot %', (row) => percent(row.spot ?? 0), 2),
  textColumn<Row>('Vol', (row) => (row.surface ? 'surface' : describeVol({ vol: 0, ...row })), {
    type: 'rightAligned',
    sortable: false,
    minWidth: 80,
  }),
  ...dynamics.value.map((name, i) =>
    pnlColumn<Row>(lookOf(name).label, (row) => row.pnls[i], decimals.value, { colId: name, minWidth: 92 }),
  ),
]);
</script>

<template>
  <div class="stack" :aria-busy="stress.pending">
    <GridPanel
      class="fill"
      :title="unpriced.length > 0 ? 'Scenarios, incomplete' : 'Scenarios'"
      :note="set.grid ? 'Its grid is set on the Stress screen' : 'With the open book\'s P&L'"
      :rows="rows"
      :columns="columns"
      :current="String(current)"
      empty="This set is only a grid. Add a scenario to edit it here."
      @pick="emit('pick', Number($event.id))"
    >
      <template #tools>
        <template v-if="stress.pending && stress.progress">
          <ProgressBar :progress="stress.progress" />
          <button @click="stress.cancel">Cancel</button>
        </template>
        <slot />
      </template>
    </GridPanel>
    <p v-if="stress.problem" class="warning" role="alert">No P&L: {{ stress.problem }}</p>
    <p v-else-if="unpriced.length > 0" class="warning clipped" role="alert" :title="unpriced[0].reason">
      The P&L leaves out {{ counted(unpriced.length, 'position') }}. {{ unpriced[0].reason }}
    </p>
  </div>
</template>

<style scoped>
p {
  flex: none;
}
</style>

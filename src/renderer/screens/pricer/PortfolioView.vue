<script setup lang="ts">
import { computed, ref } from 'vue';
import { accepted, refusalOf } from '../../../contract/comparison.ts';
import { capitalised } from '../../../contract/contract-text.ts';
import { counted, fixed } from '../../../contract/numbers.ts';
import type { PricingCase, ReplicaLeg, ReplicaView } from '../../../contract/pricer.ts';
import { call } from '../../api/call.ts';
import ChartView from '../../charts/ChartView.vue';
import SegmentedChoice from '../../components/SegmentedChoice.vue';
import { numberColumn, textColumn } from '../../grid/columns.ts';
import DataGrid from '../../grid/DataGrid.vue';
import { lookOf } from '../../state/dynamics.ts';
import { useTheme } from '../../state/theme.ts';
import { useArrivals } from './arrivals.ts';
import { portfolioChart } from './study-charts.ts';
import StudyFrame from './StudyFrame.vue';

type Row = Partial<ReplicaLeg> & { readonly id: string };

const { request, spot } = defineProps<{ request: PricingCase; spot: number }>();
const theme = useTheme();
const steps = ref(16);
const view = ref<'chart' | 'legs'>('chart');

const found = useArrivals<ReplicaView>(() => {
  const input = { ...request, steps: steps.value };
  return [['replica', (control) => call('replicateContract', input, control)]];
});
const replica = computed(() => accepted(found.get('replica')));
const option = computed(
  () => replica.value && portfolioChart(replica.value, request.position, spot, theme.palette),
);
const rows = computed(() => replica.value?.legs.map((leg, i): Row => ({ id: String(i), ...leg })) ?? []);
const note = computed(() =>
  replica.value
    ? `${counted(rows.value.length, 'leg')} for ${fixed(replica.value.cost, 4)}, under ${lookOf(request.dynamics).label.toLowerCase()}. A line ends where the portfolio is traded in.`
    : '',
);

function legName({ kind, sign }: Row): string {
  if (kind === undefined) return 'Total';
  const right = sign === 1 ? 'call' : 'put';
  return capitalised(kind === 'cash' ? kind : kind === 'vanilla' ? right : `${kind} ${right}`);
}
const columns = [
  textColumn('European', legName),
  numberColumn<Row>('Years', (row) => row.expiry, 4),
  numberColumn<Row>('Strike', (row) => row.strike || undefined, 2),
  numberColumn<Row>('Quantity', (row) => row.quantity, 5),
  numberColumn<Row>('Value', (row) => row.value, 4),
];
</script>

<template>
  <StudyFrame :of="found.calculation" :note="note" :refusal="refusalOf(found.get('replica'))">
    <DataGrid
      v-if="replica && view === 'legs'"
      :rows="rows"
      :columns="columns"
      :total="{ id: 'total', value: replica.cost }"
    />
    <ChartView
      v-else-if="option"
      :option="option"
      label="The replicating portfolio's value against the payoff"
    />
    <template #tools>
      <select v-model="steps" aria-label="Replication dates">
        <option v-for="count in [2, 4, 8, 16, 32, 64]" :key="count" :value="count">{{ count }} dates</option>
      </select>
      <SegmentedChoice v-model="view" label="Portfolio" :choices="{ chart: 'Chart', legs: 'Legs' }" />
    </template>
  </StudyFrame>
</template>

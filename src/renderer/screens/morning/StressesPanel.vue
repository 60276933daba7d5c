<script setup lang="ts">
import { computed } from 'vue';
import type { NamedStress } from '../../../contract/review.ts';
import { TERMS } from '../../components/terms.ts';
import { numberColumn, pnlColumn, textColumn } from '../../grid/columns.ts';
import GridPanel from '../../grid/GridPanel.vue';
import { marked, type Reviewed } from '../../review/use-review.ts';
import { useDesk } from '../../state/desk.ts';
import { lookOf } from '../../state/dynamics.ts';

type Row = NamedStress & { readonly id: string };

const { shown, decimals } = defineProps<{ shown: Reviewed; decimals: number }>();
const desk = useDesk();
const rows = computed(() => shown.review.stresses.map((stress): Row => ({ ...stress, id: stress.name })));
const columns = computed(() => [
  textColumn<Row>('Stress', (row) => desk.stressLabel(row.name), { flex: 1.4 }),
  textColumn<Row>('Worst scenario', (row) => row.worst.scenario, { flex: 1.7 }),
  textColumn<Row>('Under', (row) => (row.disagreement ? lookOf(row.worst.dynamics).label : 'All alike'), {
    flex: 1.1,
  }),
  pnlColumn<Row>('P&L', (row) => row.worst.pnl, decimals, { minWidth: 84, initialSort: 'asc' }),
  numberColumn<Row>(
    'Charge',
    (row) => row.charges && Math.max(...row.charges.map(({ total }) => total)),
    decimals,
    { minWidth: 78, headerTooltip: TERMS.charge.meaning },
  ),
]);
</script>

<template>
  <GridPanel
    :title="marked('Stresses', shown)"
    note="The worst of each, over every dynamics"
    :rows="rows"
    :columns="columns"
    empty="No stress is ticked."
  />
</template>

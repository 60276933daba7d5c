<script setup lang="ts">
import { computed } from 'vue';
import { moneyDecimals } from '../../../contract/numbers.ts';
import type { ExerciseAlert, MarkGap, Risk } from '../../../contract/review.ts';
import TermHint from '../../components/TermHint.vue';
import { numberColumn, percent, pnlColumn, textColumn } from '../../grid/columns.ts';
import GridPanel from '../../grid/GridPanel.vue';
import { describeAlert } from '../../review/alert-text.ts';
import { marked, type Reviewed } from '../../review/use-review.ts';
import { sum } from '../../values/lists.ts';

type Row = Partial<MarkGap> & Pick<MarkGap, 'id' | 'gap'>;

const { risk } = defineProps<{ shown: Reviewed; risk: Risk }>();
const gaps = computed((): Row[] => [...risk.marks]);
const total = computed((): Row => ({
  id: 'All with a mark',
  gap: sum(risk.marks.map(({ gap }) => gap)),
}));
const markColumns = computed(() => [
  textColumn<Row>('Position', (row) => row.id, { flex: 2 }),
  numberColumn<Row>('Model', (row) => row.price, 4),
  numberColumn<Row>('Mark', (row) => row.mark, 4),
  pnlColumn<Row>('In vol points', (row) => percent(row.volGap), 2, {
    headerTooltip: 'The gap over vega. Blank beyond 10 points, where that no longer says much.',
  }),
  pnlColumn<Row>('In cash', (row) => row.gap, moneyDecimals(risk.marks.map(({ gap }) => gap))),
]);
const alertColumns = [
  textColumn<ExerciseAlert>('Position', (row) => row.id, { flex: 2 }),
  textColumn<ExerciseAlert>('Alert', describeAlert, { flex: 4, cellClass: 'warning' }),
  numberColumn<ExerciseAlert>('Intrinsic', (row) => row.intrinsic, 4),
];
</script>

<template>
  <GridPanel
    class="fill"
    :title="marked('Model against mark', shown)"
    note="Model less mark, largest first"
    :rows="gaps"
    :columns="markColumns"
    :total="total"
    empty="No position has a mark. Import a book with a column of marks to compare them."
  >
    <template #tools><TermHint term="mark" /></template>
  </GridPanel>
  <GridPanel
    class="fill"
    :title="marked('Exercise and assignment', shown)"
    note="With an ex-date, the last day to act is the trading day before it"
    :rows="[...risk.alerts]"
    :columns="alertColumns"
    empty="No alert is raised. Those before a dividend need its ex-date in the market."
  >
    <template #tools><TermHint term="alert" /></template>
  </GridPanel>
</template>

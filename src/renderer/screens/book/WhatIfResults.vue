<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Exposure } from '../../../contract/book.ts';
import { counted, fixed, moneyDecimals } from '../../../contract/numbers.ts';
import { call } from '../../api/call.ts';
import { type ChartOption, pnlAxis, spotMoveAxis } from '../../charts/chart-theme.ts';
import ChartView from '../../charts/ChartView.vue';
import PanelCard from '../../components/PanelCard.vue';
import ProgressStatus from '../../components/ProgressStatus.vue';
import WarningList from '../../components/WarningList.vue';
import { numberColumn, textColumn } from '../../grid/columns.ts';
import DataGrid from '../../grid/DataGrid.vue';
import { useCalculation } from '../../state/calculation.ts';
import type { Currencies } from '../../state/currencies.ts';
import { lookOf } from '../../state/dynamics.ts';
import { useTheme } from '../../state/theme.ts';
import { useStressSettings } from '../../state/stress-settings.ts';
import { GREEKS } from './book-columns.ts';
import type { Valuations } from './valuations.ts';

interface Row {
  readonly id: string;
  readonly before?: number;
  readonly after?: number;
}

const { book, trades, currencies } = defineProps<{
  book: Valuations;
  trades: Valuations;
  currencies: Currencies;
}>();
const { scenarios, dynamics } = useStressSettings();
const theme = useTheme();

function useStress(valuations: Valuations) {
  const calculation = useCalculation(
    () =>
      valuations.total.exposure && {
        currencies,
        rows: valuations.rows,
        scenarios: scenarios.value,
        dynamics: dynamics.value,
      },
    async ({ currencies: { market, bookOf }, rows, ...settings }, control) => {
      const positions = rows.flatMap((row) => (row.exposure && row.position) || []);
      if (positions.length === 0) return { results: [], warnings: [] };
      return call('stress', { market, book: bookOf(positions), ...settings, checkArbitrage: false }, control);
    },
  );
  return {
    calculation,
    report: computed(() => (calculation.pending ? undefined : calculation.result?.output)),
  };
}

// P&L adds up, so a change to the trades never stresses the book again.
const stresses = [useStress(book), useStress(trades)];
const cells = computed(() => {
  const [held, traded] = stresses.map(({ report }) => report.value?.results);
  if (!held) return [];
  return (held.length > 0 ? held : (traded ?? [])).map(({ dynamics, spot }, i) => {
    const before = held.at(i)?.pnl ?? 0;
    return { dynamics, spot, before, after: traded && before + (traded.at(i)?.pnl ?? 0) };
  });
});
type Cells = typeof cells.value;
const worst = (among: Cells, side: 'before' | 'after') =>
  among[0]?.[side] === undefined
    ? undefined
    : among.reduce((least, cell) => Math.min(least, cell[side] ?? 0), Infinity);

const rows = computed((): Row[] => {
  const figure = (id: string, field: keyof Exposure): Row => {
    const [before, added] = [book, trades].map(({ total }) => total.exposure?.[field]);
    return { id, before, after: before === undefined || added === undefined ? undefined : before + added };
  };
  return [
    ...dynamics.value.map((name) => {
      const own = cells.value.filter((cell) => cell.dynamics === name);
      return {
        id: `Worst cell, ${lookOf(name).label.toLowerCase()}`,
        before: worst(own, 'before'),
        after: worst(own, 'after'),
      };
    }),
    figure('Value', 'value'),
    ...GREEKS.map(({ name, per = '', field }) => figure(name + per, field)),
  ];
});
const decimals = computed(() =>
  moneyDecimals(rows.value.flatMap(({ before = 0, after = 0 }) => [before, after])),
);
const columns = computed(() => [
  textColumn<Row>('Figure', (row) => row.id, { flex: 2, sortable: false }),
  numberColumn<Row>('Before', (row) => row.before, decimals.value),
  numberColumn<Row>('After', (row) => row.after, decimals.value),
  numberColumn<Row>(
    'Change',
    ({ before, after }) => (before === undefined || after === undefined ? undefined : after - before),
    decimals.value,
  ),
]);
const unpriced = computed(() => (book.total.sum?.unpriced ?? 0) + (trades.total.sum?.unpriced ?? 0));
const status = computed(
  () =>
    stresses.map(({ calculation }) => calculation).find(({ pending, problem }) => pending || problem) ??
    stresses[0].calculation,
);

const picked = ref<string>();
const plotted = computed({
  get: () => dynamics.value.find((name) => name === picked.value) ?? dynamics.value[0],
  set: (name) => (picked.value = name),
});
const option = computed((): ChartOption => {
  const bySpot = [
    ...Map.groupBy(
      cells.value.filter((cell) => cell.dynamics === plotted.value),
      ({ spot }) => spot,
    ),
  ].sort(([a], [b]) => a - b);
  const line = (side: 'before' | 'after') => ({
    type: 'line' as const,
    ...(bySpot.length < 8 && { symbol: 'circle' }),
    data: bySpot.map(([spot, among]) => [100 * spot, worst(among, side) ?? null]),
  });
  return {
    legend: {},
    xAxis: spotMoveAxis(),
    yAxis: pnlAxis('P&L'),
    tooltip: {
      trigger: 'axis',
      valueFormatter: (pnl) => (typeof pnl === 'number' ? fixed(pnl, decimals.value) : '…'),
    },
    series: [
      { ...line('before'), name: 'Before', color: theme.palette.roles.muted, lineStyle: { type: 'dashed' } },
      { ...line('after'), name: 'After', color: theme.palette.roles.accent },
    ],
  };
});
const warnings = computed(() => [...new Set(stresses.flatMap(({ report }) => report.value?.warnings ?? []))]);
</script>

<template>
  <div class="results">
    <PanelCard
      :title="`Before and after${unpriced > 0 ? ', incomplete' : ''}`"
      :note="
        unpriced > 0
          ? `Without ${counted(unpriced, 'position')} that cannot be priced`
          : 'The scenarios and dynamics are the Stress screen’s'
      "
    >
      <template #tools><ProgressStatus :of="status" /></template>
      <DataGrid :rows="rows" :columns="columns" />
    </PanelCard>
    <PanelCard title="Worst P&L at each spot" note="Over the scenarios’ other shocks">
      <template #tools>
        <select v-model="plotted" aria-label="Dynamics of the chart">
          <option v-for="name in dynamics" :key="name" :value="name">{{ lookOf(name).label }}</option>
        </select>
      </template>
      <p v-if="status.problem" class="warning centred fill" role="alert">{{ status.problem }}</p>
      <ChartView v-else :option="option" label="The worst P&L against spot, before and after the trades" />
    </PanelCard>
  </div>
  <WarningList :warnings="warnings" />
</template>

<style scoped>
.results {
  display: grid;
  flex: none;
  grid-template: max(282px, 42vh) / minmax(0, 5fr) minmax(0, 6fr);
  gap: 8px;
}
</style>

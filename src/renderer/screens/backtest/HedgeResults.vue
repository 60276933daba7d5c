<script setup lang="ts">
import { computed, ref } from 'vue';
import type { HedgedDay, HedgedRun, HedgeReport } from '../../../contract/backtest.ts';
import { moneyDecimals } from '../../../contract/numbers.ts';
import type { ChartOption } from '../../charts/chart-theme.ts';
import ChartView from '../../charts/ChartView.vue';
import PanelCard from '../../components/PanelCard.vue';
import SegmentedChoice from '../../components/SegmentedChoice.vue';
import WarningList from '../../components/WarningList.vue';
import { numberColumn, pnlColumn, textColumn } from '../../grid/columns.ts';
import DataGrid from '../../grid/DataGrid.vue';
import { useHistory } from '../../state/history.ts';
import { useTheme } from '../../state/theme.ts';
import { dayOf } from '../../values/days.ts';
import { runningTotal, timeAxes, timeChart } from './rule-charts.ts';
import { byRule, ruleColumn } from './rule-column.ts';

type Run = HedgedRun & { id: string };
type Day = HedgedDay & { id: string };
type Trade = HedgeReport['optionTrades'][number] & { id: string };

const CAUSES = [
  ['delta', 'Delta'],
  ['gamma', 'Gamma'],
  ['theta', 'Theta'],
  ['vega', 'Vega'],
  ['carry', 'Carry'],
  ['costs', 'Costs'],
  ['residual', 'Residual'],
] as const;

const { report } = defineProps<{ report: HedgeReport }>();
const { ruleOf } = useHistory();
const theme = useTheme();
const runs = computed(() => byRule(report.rules).sort((a, b) => a.deviation - b.deviation));
const picked = ref<string>();
const run = computed(() => runs.value.find(({ rule }) => rule === picked.value) ?? runs.value[0]);
const decimals = computed(() => moneyDecimals(report.rules.flatMap(({ pnl, theta }) => [pnl, theta])));

const runColumns = computed(() => [
  ruleColumn<Run>(),
  numberColumn<Run>('Deviation', (row) => row.deviation, decimals.value, {
    minWidth: 74,
    headerTooltip: "Of one day's P&L",
  }),
  pnlColumn<Run>('P&L', (row) => row.pnl, decimals.value, { cellStyle: { fontWeight: 600 } }),
  ...CAUSES.map(([cause, title]) =>
    pnlColumn<Run>(title, (row) => row[cause], decimals.value, { minWidth: 66 }),
  ),
  numberColumn<Run>('Drawdown', (row) => row.drawdown, decimals.value, { minWidth: 78 }),
  numberColumn<Run>('Turnover', (row) => row.turnover, 0, {
    minWidth: 86,
    headerTooltip: 'The value of the stock traded',
  }),
  numberColumn<Run>('Trades', (row) => row.trades, 0),
]);

const chart = ref<'rules' | 'causes'>('rules');
const option = computed((): ChartOption => {
  if (chart.value === 'rules') {
    const lines = report.rules.map(({ rule, path }) => ({
      rule,
      points: path.map(({ date, value }) => [dayOf(date), value] as const),
    }));
    return timeChart(lines, run.value.rule, '', decimals.value);
  }
  const { series, roles } = theme.palette;
  return {
    ...timeAxes('', decimals.value),
    legend: { itemWidth: 12, itemGap: 6 },
    series: CAUSES.map(([cause, name], i) => ({
      type: 'line',
      name,
      color: series[i] ?? roles.text,
      lineStyle: { type: i % 2 ? 'dashed' : 'solid' },
      data: runningTotal(
        report.history.from,
        run.value.path.map((day) => ({ date: day.date, amount: day[cause] })),
      ).slice(1),
    })),
  };
});

const ledger = ref<'stock' | 'options'>('stock');
const days = computed(() => run.value.path.map((day) => ({ ...day, id: day.date })));
const dayColumns = computed(() => [
  textColumn<Day>('Day', (row) => row.date, { minWidth: 88 }),
  numberColumn<Day>('Spot', (row) => row.spot, 2, { minWidth: 70 }),
  numberColumn<Day>('Bought', (row) => row.traded || undefined, 2),
  numberColumn<Day>('Shares', (row) => row.shares, 2),
  pnlColumn<Day>('Costs', (row) => row.costs, decimals.value),
  pnlColumn<Day>('P&L', (row) => row.pnl, decimals.value),
]);
const trades = computed(() => report.optionTrades.map((trade, i) => ({ ...trade, id: String(i) })));
const tradeColumns = [
  textColumn<Trade>('Day', (row) => row.date, { minWidth: 88 }),
  textColumn<Trade>('Action', (row) => row.action),
  textColumn<Trade>('Contract', ({ expiry, strike, right }) => `${expiry.slice(0, 10)} ${strike} ${right}`, {
    minWidth: 150,
  }),
  numberColumn<Trade>('Bought', (row) => row.units, 0),
  numberColumn<Trade>('Price', (row) => row.price, 2),
];
</script>

<template>
  <div class="panels fill">
    <PanelCard
      class="whole"
      :title="report.history.simulation ? 'P&L by cause, on simulated data' : 'P&L by cause'"
      note="Steadiest first. This is one path, so a small difference is chance."
    >
      <DataGrid :rows="runs" :columns="runColumns" :current="run.rule" @pick="picked = $event.rule" />
    </PanelCard>
    <PanelCard title="Cumulative P&L" :note="ruleOf(run.rule).label">
      <template #tools
        ><SegmentedChoice v-model="chart" label="Chart" :choices="{ rules: 'By rule', causes: 'By cause' }"
      /></template>
      <ChartView :option="option" label="Cumulative P&L" />
    </PanelCard>
    <PanelCard
      title="Trades"
      :note="ledger === 'stock' ? ruleOf(run.rule).label : 'The same under every rule'"
    >
      <template #tools
        ><SegmentedChoice v-model="ledger" label="Trades" :choices="{ stock: 'Stock', options: 'Options' }"
      /></template>
      <DataGrid v-if="ledger === 'stock'" :rows="days" :columns="dayColumns" />
      <DataGrid v-else :rows="trades" :columns="tradeColumns" />
    </PanelCard>
  </div>
  <WarningList :warnings="report.warnings" />
</template>

<style scoped>
.panels {
  grid-template: minmax(0, 328px) minmax(180px, 1fr) / minmax(0, 6fr) minmax(0, 5fr);
}
</style>

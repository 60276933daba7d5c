<script setup lang="ts">
import { BarChart } from 'echarts/charts';
import { use } from 'echarts/core';
import { computed } from 'vue';
import { compact, fixed, moneyDecimals } from '../../../contract/numbers.ts';
import { describeTail } from '../../../contract/review-text.ts';
import type { ValueAtRisk } from '../../../contract/review.ts';
import { type ChartOption, ruleAt, xAxis, yAxis } from '../../charts/chart-theme.ts';
import ChartView from '../../charts/ChartView.vue';
import PanelCard from '../../components/PanelCard.vue';
import StatTile from '../../components/StatTile.vue';
import { TERMS } from '../../components/terms.ts';
import { numberColumn, pnlColumn, textColumn } from '../../grid/columns.ts';
import GridPanel from '../../grid/GridPanel.vue';
import { marked, type Reviewed } from '../../review/use-review.ts';
import { useTheme } from '../../state/theme.ts';

type Share = ValueAtRisk['contributions'][number];
type Day = { readonly id: string; readonly pnl: number };

const BINS = 60;

use([BarChart]);
const { tail } = defineProps<{ shown: Reviewed; tail: ValueAtRisk }>();
const theme = useTheme();
const days = computed(() =>
  tail.outcomes.map(({ scenario, pnl }): Day => ({ id: scenario, pnl })).sort((a, b) => a.pnl - b.pnl),
);
const decimals = computed(() => moneyDecimals(days.value.map(({ pnl }) => pnl)));

const histogram = computed((): ChartOption => {
  const { loss, gain, muted } = theme.palette.roles;
  const [low, high] = [days.value[0].pnl, days.value[days.value.length - 1].pnl];
  const width = (high - low) / BINS || 1;
  const counts = Array.from({ length: BINS }, () => 0);
  for (const { pnl } of days.value) counts[Math.min(Math.floor((pnl - low) / width), BINS - 1)]++;
  return {
    xAxis: { ...xAxis('P&L'), axisLabel: { formatter: (pnl: number) => compact(pnl) } },
    yAxis: { ...yAxis('Days'), scale: false, minInterval: 1 },
    series: {
      type: 'bar',
      barCategoryGap: '15%',
      markLine: ruleAt(-tail.valueAtRisk, 'Value at risk', muted),
      data: counts.map((count, i) => {
        const middle = low + (i + 0.5) * width;
        return { value: [middle, count], itemStyle: { color: middle < 0 ? loss : gain } };
      }),
    },
  };
});

const dayColumns = computed(() => [
  textColumn<Day>('Day', (row) => row.id),
  pnlColumn<Day>('P&L', (row) => row.pnl, decimals.value),
]);
const shareColumns = computed(() => [
  textColumn<Share>('Position', (row) => row.id, { flex: 2 }),
  numberColumn<Share>('Value at risk', (row) => row.valueAtRisk, decimals.value),
  numberColumn<Share>('Expected shortfall', (row) => row.expectedShortfall, decimals.value),
]);
</script>

<template>
  <div class="row">
    <StatTile
      :label="marked('Value at risk', shown)"
      :value="fixed(tail.valueAtRisk, decimals)"
      :note="`At ${describeTail(tail)}`"
      :hint="TERMS.valueAtRisk.meaning"
    />
    <StatTile
      :label="marked('Expected shortfall', shown)"
      :value="fixed(tail.expectedShortfall, decimals)"
      note="The mean loss in the tail"
    />
    <StatTile
      :label="marked(tail.horizon ? 'Worst move' : 'Worst day', shown)"
      :value="fixed(days[0].pnl, decimals)"
      :loss="days[0].pnl < 0"
      :note="days[0].id"
    />
    <StatTile
      label="Days replayed"
      :value="fixed(days.length, 0)"
      :note="`${tail.outcomes[0].scenario} to ${tail.outcomes.at(-1)?.scenario}`"
    />
  </div>
  <div class="panels fill">
    <PanelCard
      class="whole"
      title="Today's book on past days"
      note="Every underlying follows the index through its beta, so a single name's own risk is not seen"
    >
      <ChartView :option="histogram" label="How many past days gave each P&L" />
    </PanelCard>
    <GridPanel
      title="Contributions"
      note="Losses in the tail; a hedge is negative"
      :rows="[...tail.contributions]"
      :columns="shareColumns"
      :total="{ ...tail, id: 'Book' }"
    />
    <GridPanel title="Days" note="Worst first" :rows="days" :columns="dayColumns" />
  </div>
</template>

<style scoped>
.panels {
  grid-template: repeat(2, minmax(0, 1fr)) / minmax(0, 2fr) minmax(0, 1fr);
}
</style>

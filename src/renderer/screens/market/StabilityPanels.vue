<script setup lang="ts">
import { computed } from 'vue';
import type { HistoryFit } from '../../../contract/engine-data.ts';
import { fixed, signed } from '../../../contract/numbers.ts';
import { STABILITY_MEASURES } from '../../../contract/stability-measures.ts';
import { type ChartOption, yAxis } from '../../charts/chart-theme.ts';
import ChartView from '../../charts/ChartView.vue';
import PanelCard from '../../components/PanelCard.vue';
import { useTheme } from '../../state/theme.ts';
import { figuresTooltip } from './lines.ts';

type Stability = NonNullable<HistoryFit['days'][number]['alone']['stability']>;

const FITS = { alone: 'Each day alone', filtered: 'Kalman filter' };
const CHARTS: { title: string; note: string; read: (stability: Stability) => number }[] = [
  { title: 'Change in local volatility', note: 'Root mean square, pt', read: ({ change }) => change },
  {
    title: 'Change in its shape',
    note: 'With each tenor’s level taken out, pt',
    read: ({ shapeChange }) => shapeChange,
  },
  {
    title: 'Quotes missed',
    note: 'By the local volatility of the day before, %',
    read: ({ repriced }) => repriced.outside / repriced.quotes,
  },
];

const { measured } = defineProps<{ measured: HistoryFit }>();
const theme = useTheme();

const charts = computed(() => {
  const days = measured.days.slice(1);
  const dateAt = (i: number) => days[i]?.date ?? '';
  return CHARTS.map(({ read, ...words }) => {
    const option: ChartOption = {
      legend: {},
      grid: { left: 44, bottom: 26, right: 30 },
      xAxis: {
        type: 'value',
        min: 0,
        max: Math.max(days.length - 1, 1),
        minInterval: 1,
        axisLabel: { formatter: (i) => dateAt(i).slice(5) },
      },
      yAxis: { ...yAxis(''), scale: false },
      tooltip: figuresTooltip(dateAt),
      series: (['alone', 'filtered'] as const).map((fit, k) => ({
        type: 'line',
        name: FITS[fit],
        color: theme.palette.series[2 * k],
        lineStyle: { type: k === 0 ? 'solid' : [6, 3] },
        symbol: 'circle',
        symbolSize: 4,
        data: days.flatMap(({ [fit]: { stability } }, i) => (stability ? [[i, 100 * read(stability)]] : [])),
      })),
    };
    return { ...words, option };
  });
});

function effectOf(alone: number, filtered: number): string {
  return alone === 0 ? '' : `${signed(Number((100 * (filtered / alone - 1)).toFixed(1)))}%`;
}
</script>

<template>
  <div class="panels fill">
    <PanelCard title="The filter’s effect" :note="`Means of ${measured.days.length} days`">
      <div class="padded stack">
        <table class="figures">
          <thead>
            <tr>
              <th />
              <th>Alone</th>
              <th>Filtered</th>
              <th>Effect</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="{ name, label, decimals } in STABILITY_MEASURES" :key="name">
              <th scope="row">{{ label }}</th>
              <td>{{ fixed(100 * measured.alone[name], decimals) }}</td>
              <td>{{ fixed(100 * measured.filtered[name], decimals) }}</td>
              <td>{{ effectOf(measured.alone[name], measured.filtered[name]) }}</td>
            </tr>
          </tbody>
        </table>
        <p class="muted">
          The filter believes {{ fixed(100 * measured.gain, 0) }}% of a day’s change of shape. It leaves the
          level to the quotes.
        </p>
      </div>
    </PanelCard>
    <PanelCard v-for="{ title, note, option } in charts" :key="title" :title="title" :note="note">
      <ChartView :option="option" :label="`${title}, by day`" />
    </PanelCard>
  </div>
</template>

<style scoped>
.panels {
  grid-template: repeat(2, minmax(0, 1fr)) / repeat(2, minmax(0, 1fr));
}
</style>

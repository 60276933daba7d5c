<script setup lang="ts">
import { computed, ref } from 'vue';
import { fixed } from '../../../contract/numbers.ts';
import { call } from '../../api/call.ts';
import { type ChartOption, dataAxis, ruleAt, yAxis } from '../../charts/chart-theme.ts';
import ChartView from '../../charts/ChartView.vue';
import CalculationView from '../../components/CalculationView.vue';
import PanelCard from '../../components/PanelCard.vue';
import SegmentedChoice from '../../components/SegmentedChoice.vue';
import { useCalculation } from '../../state/calculation.ts';
import { lineOf, lookOf } from '../../state/dynamics.ts';
import { useMarket } from '../../state/market.ts';
import { useTheme } from '../../state/theme.ts';
import { useStressSettings } from '../../state/stress-settings.ts';
import type { Draft } from './scenario-draft.ts';

const DAYS = { '1w': 7, '1m': 30, '3m': 91, '6m': 182, '1y': 365, '2y': 730 };
const TENORS = Object.fromEntries(Object.keys(DAYS).map((tenor) => [tenor, tenor]));

const { scenario } = defineProps<{ scenario: Draft }>();
const [market, theme, { dynamics }] = [useMarket(), useTheme(), useStressSettings()];
const tenor = ref<keyof typeof DAYS>('3m');
const picked = ref('');
const underlying = computed({
  get: () => (market.underlyings.includes(picked.value) ? picked.value : market.underlyings[0]),
  set: (name) => (picked.value = name),
});

const preview = useCalculation(
  () =>
    market.data && {
      market: market.data,
      underlying: underlying.value,
      scenario,
      dynamics: dynamics.value,
      years: DAYS[tenor.value] / 365,
    },
  (inputs, control) => call('previewScenario', inputs, control),
);

const arbitrage = computed(
  () =>
    preview.result?.output.shocked
      .filter((smile) => smile.arbitrage.length > 0)
      .map((smile) => lookOf(smile.dynamics).label) ?? [],
);

const option = computed((): ChartOption | undefined => {
  if (!preview.result) return undefined;
  const { strikes, today, shocked, spot, shockedSpot } = preview.result.output;
  const { muted, text } = theme.palette.roles;
  const points = (vols: readonly number[]) => strikes.map((strike, i) => [strike, 100 * vols[i]]);
  /** The lower of the two spots is labelled on its left, so that the labels never meet. */
  function rule(at: number, label: string, colour: string) {
    const line = ruleAt(at, label, colour);
    const isLower = at < Math.max(spot, shockedSpot);
    return isLower ? { ...line, label: { ...line.label, align: 'right' as const, offset: [-6, 18] } } : line;
  }
  return {
    legend: {},
    tooltip: { trigger: 'axis', valueFormatter: (vol) => fixed(Number(vol), 2) },
    xAxis: dataAxis('Strike'),
    yAxis: yAxis('Volatility, %'),
    series: [
      {
        type: 'line',
        name: 'Today',
        color: muted,
        data: points(today),
        markLine: rule(spot, 'Spot', muted),
      },
      ...shocked.map(({ dynamics, vols }, i) => {
        const markLine = i === 0 && shockedSpot !== spot ? rule(shockedSpot, 'New spot', text) : undefined;
        return {
          ...lineOf(dynamics),
          data: points(vols),
          markLine,
        };
      }),
    ],
  };
});
</script>

<template>
  <PanelCard
    title="Shocked smile"
    :note="
      arbitrage.length > 0
        ? `Admits arbitrage under ${arbitrage.join(', ')}`
        : 'One expiry, today and in the scenario'
    "
  >
    <template #tools>
      <select v-if="market.underlyings.length > 1" v-model="underlying" aria-label="Underlying">
        <option v-for="name in market.underlyings" :key="name">{{ name }}</option>
      </select>
      <SegmentedChoice v-model="tenor" label="Expiry" :choices="TENORS" />
    </template>
    <CalculationView :of="preview"
      ><ChartView v-if="option" :option="option" label="The smile today and in the scenario"
    /></CalculationView>
  </PanelCard>
</template>

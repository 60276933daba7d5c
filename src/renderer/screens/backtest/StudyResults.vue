<script setup lang="ts">
import { computed, ref } from 'vue';
import type { StudyReport } from '../../../contract/backtest.ts';
import ChartView from '../../charts/ChartView.vue';
import PanelCard from '../../components/PanelCard.vue';
import SegmentedChoice from '../../components/SegmentedChoice.vue';
import WarningList from '../../components/WarningList.vue';
import { dayOf } from '../../values/days.ts';
import GainMap from './GainMap.vue';
import RankingPanel from './RankingPanel.vue';
import { histogramChart, runningTotal, timeChart } from './rule-charts.ts';
import { errorDecimals } from './rule-column.ts';
import StickinessPanel from './StickinessPanel.vue';

const VIEWS = { gain: 'Gain', pnl: 'P&L', errors: 'Histogram' };
const TITLES = { gain: 'Cumulative gain', pnl: 'Cumulative P&L', errors: 'Hedge errors' };

const { report } = defineProps<{ report: StudyReport; source: string }>();
const rule = defineModel<string>({ required: true });
const emit = defineEmits<{ day: [date: string] }>();
const view = ref<keyof typeof VIEWS>('gain');

const option = computed(() => {
  const { rules, daily, history } = report;
  if (view.value === 'errors') return histogramChart(rules, rule.value, 'δV − Δ·δS');
  const days = Map.groupBy(daily, (day) => day.rule);
  const implied = days.get('implied') ?? [];
  const squares = rules[0].observations * rules[0].rmse ** 2 || 1;
  const lines = [...days].map(([rule, own]) => {
    const steps = own.map(({ date, observations, rmse, mean }, i) => ({
      date,
      amount:
        view.value === 'pnl' ? mean : (100 * observations * (implied[i].rmse ** 2 - rmse ** 2)) / squares,
    }));
    return { rule, points: runningTotal(history.from, steps) };
  });
  return view.value === 'pnl'
    ? timeChart(
        lines,
        rule.value,
        'The average option, held and hedged, before carry',
        errorDecimals(rules[0].rmse),
      )
    : timeChart(lines, rule.value, "Squared error saved, % of implied's total", 1);
});

function pickDay(day: number): void {
  const distances = report.periods.map(({ date }) => Math.abs(dayOf(date) - day));
  if (view.value !== 'errors') emit('day', report.periods[distances.indexOf(Math.min(...distances))].date);
}
</script>

<template>
  <p class="card verdict" role="note">
    <strong v-if="report.history.simulation" class="warning">Simulated data. </strong>
    <strong>{{ report.verdict[0] }}</strong> {{ report.verdict.slice(1).join(' ') }}
  </p>
  <div class="panels fill">
    <RankingPanel v-model="rule" :report="report" />
    <GainMap :report="report" :rule="rule" />
    <PanelCard :title="TITLES[view]" :note="view === 'errors' ? '' : 'Click a day to see its contracts'">
      <template #tools><SegmentedChoice v-model="view" label="Chart" :choices="VIEWS" /></template>
      <ChartView :option="option" :label="TITLES[view]" @pick="pickDay" />
    </PanelCard>
    <StickinessPanel :estimates="report.stickiness" :source="source" />
  </div>
  <WarningList :warnings="report.warnings" />
</template>

<style scoped>
.verdict {
  padding: 6px 10px;
}
.panels {
  grid-template: minmax(0, 290px) minmax(160px, 1fr) / minmax(0, 3fr) minmax(440px, 2fr);
}
</style>

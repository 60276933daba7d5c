<script setup lang="ts">
import { computed, ref } from 'vue';
import { counted, fixed, signed } from '../../../contract/numbers.ts';
import { call } from '../../api/call.ts';
import { type ChartOption, dataAxis, ruleAt, yAxis } from '../../charts/chart-theme.ts';
import ChartView from '../../charts/ChartView.vue';
import CalculationView from '../../components/CalculationView.vue';
import DynamicsName from '../../components/DynamicsName.vue';
import PanelCard from '../../components/PanelCard.vue';
import { useCalculation } from '../../state/calculation.ts';
import { lineOf } from '../../state/dynamics.ts';
import { useTheme } from '../../state/theme.ts';
import type { ExpiryRow } from './expiry-rows.ts';
import ExpiryList from './ExpiryList.vue';
import { figuresTooltip, pairs } from './lines.ts';
import type { Sight } from './sight.ts';

const { sight } = defineProps<{ sight: Sight }>();
const row = defineModel<ExpiryRow>({ required: true });
const theme = useTheme();
const spotPercent = ref(-5);
const wantedDays = ref(7);
const mostDays = computed(() => Math.max(Math.round(365 * row.value.years) - 1, 0));
const days = computed(() => Math.min(wantedDays.value, mostDays.value));

const future = useCalculation(
  () => ({
    sight,
    row: row.value,
    move: { spot: spotPercent.value / 100, days: days.value, expiry: row.value.years },
  }),
  ({ sight: { market, underlying }, move }, control) =>
    call('viewFutureSmiles', { market, underlying, move }, control),
);

const scene = computed(() => {
  if (!future.result) return undefined;
  const { input, output } = future.result;
  const { strikes, today, dynamics, todayAtSpot } = output;
  const spot = input.sight.view.spot * (1 + output.spot);
  const { roles } = theme.palette;
  const option: ChartOption = {
    xAxis: dataAxis('Strike'),
    yAxis: yAxis('Volatility, %'),
    tooltip: figuresTooltip((strike) => `Strike ${fixed(strike, 2)}`),
    series: [
      {
        type: 'line',
        name: 'Today',
        color: roles.muted,
        lineStyle: { width: 6, opacity: 0.25 },
        data: pairs(strikes, today, 100),
        markLine: ruleAt(spot, `New spot ${fixed(spot, 2)}`, roles.muted),
      },
      ...dynamics.map(({ name, vols }) => ({
        ...lineOf(name),
        data: pairs(strikes, vols, 100),
      })),
    ],
  };
  return { option, dynamics, todayAtSpot, label: input.row.label };
});
</script>

<template>
  <div class="columns fill">
    <div class="stack side"><ExpiryList v-model="row" :sight="sight" /></div>
    <PanelCard class="fill" title="Future smile" :note="scene?.label">
      <template #tools>
        <label class="row">
          Spot
          <input v-model.number="spotPercent" type="range" min="-30" max="30" step="0.5" />
        </label>
        <span class="number reading">{{ signed(spotPercent) }}%</span>
        <label class="row"
          >After <input v-model.number="wantedDays" type="range" min="0" :max="mostDays"
        /></label>
        <span class="number reading">{{ counted(days, 'day') }}</span>
      </template>
      <CalculationView :of="future">
        <template v-if="scene">
          <ChartView :option="scene.option" label="The future smile under each dynamics" />
          <ul class="legend">
            <li>
              <span class="row"><span class="today" />Today</span>
              <strong class="number">{{ fixed(100 * scene.todayAtSpot, 2) }}%</strong>
              <span class="muted"> at spot</span>
            </li>
            <li v-for="{ name, atSpot } in scene.dynamics" :key="name">
              <DynamicsName :name="name" />
              <strong class="number">{{ fixed(100 * atSpot, 2) }}%</strong>
              <span class="muted number">
                {{ signed(Number((100 * (atSpot - scene.todayAtSpot)).toFixed(2))) }}</span
              >
            </li>
          </ul>
        </template>
      </CalculationView>
    </PanelCard>
  </div>
</template>

<style scoped>
.reading {
  width: 62px;
}
.legend {
  display: flex;
  flex-wrap: wrap;
  justify-content: space-between;
  gap: 8px;
  padding: 8px 10px;
  border-top: 1px solid var(--line);
  list-style: none;
}
.legend strong {
  margin-right: 4px;
  font-size: 14px;
}
.today {
  width: 20px;
  height: 6px;
  background: var(--muted);
  opacity: 0.25;
}
</style>

<script setup lang="ts">
import { computed, ref } from 'vue';
import type { StudyReport } from '../../../contract/backtest.ts';
import { counted, fixed, percentRange } from '../../../contract/numbers.ts';
import PanelCard from '../../components/PanelCard.vue';
import { useHistory } from '../../state/history.ts';
import PlainTable from './PlainTable.vue';
import { errorDecimals } from './rule-column.ts';

const GROUP_TITLES = { right: 'All', delta: 'Delta', maturity: 'Maturity', core: "Hull and White's" };

const { report } = defineProps<{ report: StudyReport }>();
const chosen = defineModel<string>({ required: true });
const { ruleOf } = useHistory();

const groups = computed(() => [
  { title: 'All options', rules: report.rules },
  ...report.groups.map(({ by, group, rules }) => ({
    title: `${GROUP_TITLES[by]} ${group}${by === 'right' || by === 'core' ? 's' : ''}`,
    rules,
  })),
]);
const title = ref('All options');
const rows = computed(() =>
  (groups.value.find((group) => group.title === title.value) ?? groups.value[0]).rules.toSorted(
    (a, b) => b.gain - a.gain,
  ),
);
/** Tab stops at one row, so that leaving the table keeps the choice. The arrows move it. */
const reachable = computed(
  () => (rows.value.find(({ rule }) => rule === chosen.value) ?? rows.value[0]).rule,
);
const focusOn = ({ target }: Event, side: 'previousElementSibling' | 'nextElementSibling') =>
  ((target as Element)[side] as HTMLElement | null)?.focus();
const decimals = computed(() => errorDecimals(report.rules[0].rmse));

/** Places a gain along the bar, in percent of its length. A rout runs off the end, or it would crush the rest. */
const placeOf = computed(() => {
  const gains = rows.value.flatMap(({ gain, gainInterval = [] }) => [gain, ...gainInterval]);
  const [low, high] = [Math.max(Math.min(...gains, -0.01), -1), Math.max(...gains, 0.01)];
  return (gain: number) => (100 * (Math.max(gain, low) - low)) / (high - low);
});
</script>

<template>
  <PanelCard
    title="Rules, ranked"
    :note="`Gain over implied, on ${counted(rows[0].observations, 'observation')}`"
  >
    <template #tools>
      <select v-model="title" aria-label="Options">
        <option v-for="group in groups" :key="group.title">{{ group.title }}</option>
      </select>
    </template>
    <PlainTable label="Rules" role="grid">
      <thead class="muted">
        <tr>
          <th>Rule</th>
          <th>Gain %</th>
          <th colspan="2">95% interval, by day</th>
          <th>RMSE</th>
          <th>Mean</th>
          <th title="The 1st percentile of the error">1%</th>
          <th title="The 99th percentile of the error">99%</th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="{ rule, gain, gainInterval, rmse, mean, p1, p99 } in rows"
          :key="rule"
          :aria-selected="rule === chosen"
          :tabindex="rule === reachable ? 0 : -1"
          @focus="chosen = rule"
          @keydown.up.prevent="focusOn($event, 'previousElementSibling')"
          @keydown.down.prevent="focusOn($event, 'nextElementSibling')"
        >
          <th :title="ruleOf(rule).description">{{ ruleOf(rule).label }}</th>
          <td :class="{ loss: gain < -0.0005 }">{{ fixed(100 * gain, 1) }}</td>
          <td class="bar">
            <svg
              width="100%"
              height="20"
              aria-hidden="true"
              :style="{ color: `var(${gain < 0 ? '--loss' : '--gain'})` }"
            >
              <line :x1="`${placeOf(0)}%`" :x2="`${placeOf(0)}%`" y2="20" stroke="var(--muted)" />
              <line
                v-if="gainInterval"
                :x1="`${placeOf(gainInterval[0])}%`"
                :x2="`${placeOf(gainInterval[1])}%`"
                y1="10"
                y2="10"
                stroke="currentColor"
                stroke-width="5"
                opacity="0.35"
              />
              <circle v-if="gain >= -1" :cx="`${placeOf(gain)}%`" cy="10" r="3.5" fill="currentColor" />
            </svg>
          </td>
          <td class="muted">{{ rule === 'implied' ? '' : percentRange(gainInterval) }}</td>
          <td>{{ fixed(rmse, decimals) }}</td>
          <td>{{ fixed(mean, decimals) }}</td>
          <td>{{ fixed(p1, decimals - 1) }}</td>
          <td>{{ fixed(p99, decimals - 1) }}</td>
        </tr>
      </tbody>
    </PlainTable>
  </PanelCard>
</template>

<style scoped>
.bar {
  width: 30%;
  min-width: 70px;
}
svg {
  display: block;
  overflow: visible;
}
tbody tr {
  cursor: pointer;
  outline-offset: -2px;
}
[aria-selected='true'] {
  background: color-mix(in srgb, var(--accent) 14%, transparent);
}
</style>

<script setup lang="ts">
import { computed } from 'vue';
import { counted, fixed, moneyDecimals } from '../../../contract/numbers.ts';
import { describeTail, hasGaps } from '../../../contract/review-text.ts';
import PanelCard from '../../components/PanelCard.vue';
import StatTile from '../../components/StatTile.vue';
import { TERMS } from '../../components/terms.ts';
import { marked, type Reviewed } from '../../review/use-review.ts';
import { useDesk } from '../../state/desk.ts';
import AlertsPanel from './AlertsPanel.vue';
import ExplainPanel from './ExplainPanel.vue';
import LimitsPanel from './LimitsPanel.vue';
import StressesPanel from './StressesPanel.vue';

const { shown } = defineProps<{ shown: Reviewed; live?: boolean }>();
const emit = defineEmits<{ editLimits: [] }>();
const desk = useDesk();
const review = computed(() => shown.review);
const complete = computed(() => !hasGaps(review.value));
const worst = computed(() => review.value.stresses.toSorted((a, b) => a.worst.pnl - b.worst.pnl).at(0));
const decimals = computed(() => moneyDecimals([review.value.value, worst.value?.worst.pnl ?? 0]));
const money = (amount?: number) => (amount === undefined ? '–' : fixed(amount, decimals.value));

const limits = computed(() => {
  const checks = review.value.limits;
  if (!checks) return { value: '–', note: 'None set' };
  const count = (wanted: string) => checks.filter(({ status }) => status === wanted).length;
  const faults = Object.entries({ breach: 'breached', unchecked: 'not checked', unknown: 'unknown' })
    .filter(([status]) => count(status) > 0)
    .map(([status, words]) => `${count(status)} ${words}`);
  const note = [counted(checks.length, 'limit'), ...faults.slice(1), `${count('near')} near`].join(', ');
  return { value: faults.at(0) ?? 'All within', loss: faults.length > 0, note };
});
</script>

<template>
  <div class="row">
    <StatTile
      :label="marked('Book value', shown)"
      :value="money(review.value)"
      :note="[review.currency, review.asOf.slice(0, 10)].filter(Boolean).join(', ')"
    />
    <StatTile
      :label="complete ? 'P&L' : 'P&L, incomplete'"
      :value="money(review.explain?.total.pnl)"
      :loss="(review.explain?.total.pnl ?? 0) < 0"
      :note="review.explain ? `Since ${review.explain.from.slice(0, 10)}` : 'No previous day'"
    />
    <StatTile
      :label="marked('Worst stress', shown)"
      :value="money(worst?.worst.pnl)"
      :loss="(worst?.worst.pnl ?? 0) < 0"
      :note="worst ? `${desk.stressLabel(worst.name)}: ${worst.worst.scenario}` : 'None chosen'"
    />
    <StatTile
      :label="marked('Value at risk', shown)"
      :value="money(review.valueAtRisk?.valueAtRisk)"
      :hint="TERMS.valueAtRisk.meaning"
      :note="
        review.valueAtRisk
          ? `${describeTail(review.valueAtRisk)}; shortfall ${money(review.valueAtRisk.expectedShortfall)}`
          : 'No past days'
      "
    />
    <StatTile label="Limits" v-bind="limits" />
  </div>
  <div class="panels fill">
    <ExplainPanel v-if="review.explain" :explain="review.explain" :complete="complete" :decimals="decimals" />
    <PanelCard v-else title="What changed">
      <div class="centred fill muted">
        <p>No previous day is chosen.</p>
        <p v-if="live">
          Give its market in step 3, and the P&L is split into time, spot, the smile's response, level, skew
          and rates. From tomorrow, importing the new chains does this for you.
        </p>
      </div>
    </PanelCard>
    <LimitsPanel :checks="review.limits" :live="live" :decimals="decimals">
      <button v-if="live" class="primary" @click="emit('editLimits')">Set limits…</button>
    </LimitsPanel>
    <StressesPanel :shown="shown" :decimals="decimals" />
    <AlertsPanel :review="review" :decimals="decimals" />
  </div>
</template>

<style scoped>
.panels {
  grid-template: minmax(0, 3fr) minmax(0, 2fr) / minmax(0, 6fr) minmax(0, 5fr);
}
/* A column for each cause needs the room. */
.panels:has(.tabular) {
  grid-template-columns: minmax(min(760px, 75%), 6fr) minmax(0, 5fr);
}
</style>

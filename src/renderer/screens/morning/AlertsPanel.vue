<script setup lang="ts">
import { computed } from 'vue';
import { fixed } from '../../../contract/numbers.ts';
import type { Review } from '../../../contract/review.ts';
import PanelCard from '../../components/PanelCard.vue';
import TermHint from '../../components/TermHint.vue';
import { describeAlert } from '../../review/alert-text.ts';

/** In volatility: wider than a listed option's usual spread. */
const WIDE_GAP = 0.02;
const MOST_LISTED = 100;

const { review, decimals } = defineProps<{ review: Review; decimals: number }>();
const alerts = computed(() => [
  ...review.unpriced.map(({ id, reason }) => ({ id, text: `Not priced. ${reason}` })),
  ...(review.omitted ?? []).map((id) => ({ id, text: 'Left out when the book was read.' })),
  ...(review.risk?.alerts ?? []).map((alert) => ({ id: alert.id, text: describeAlert(alert) })),
  ...(review.risk?.marks ?? [])
    .filter(({ volGap, price, mark }) =>
      volGap === undefined ? Math.abs(price - mark) > WIDE_GAP * mark : Math.abs(volGap) > WIDE_GAP,
    )
    .map(({ id, price, mark, gap }) => ({
      id,
      text: `Marked at ${fixed(mark, 2)}, but the model gives ${fixed(price, 2)}: ${fixed(gap, decimals)} in cash`,
    })),
]);
</script>

<template>
  <PanelCard title="Alerts" :note="alerts.length > 0 ? fixed(alerts.length, 0) : undefined">
    <template #tools><TermHint term="alert" /></template>
    <ul v-if="alerts.length > 0" class="fill scrolling" tabindex="0">
      <li v-for="({ id, text }, i) in alerts.slice(0, MOST_LISTED)" :key="i">
        <strong>{{ id }}</strong> {{ text }}
      </li>
      <li v-if="alerts.length > MOST_LISTED" class="muted">The Risk screen and the report have the rest.</li>
    </ul>
    <div v-else class="centred fill muted">
      <p>Every position is priced, no exercise alert is raised, and no mark is far from the model.</p>
    </div>
  </PanelCard>
</template>

<style scoped>
li {
  padding: 4px 10px;
  border-bottom: 1px solid var(--line);
}
strong {
  margin-right: 4px;
  color: var(--warning);
  font-weight: 600;
}
</style>

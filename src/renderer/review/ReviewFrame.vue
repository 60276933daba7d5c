<script setup lang="ts">
import { computed } from 'vue';
import { alarmsOf } from '../../contract/review-text.ts';
import WarningList from '../components/WarningList.vue';
import type { Reviewed } from './use-review.ts';

/** Puts what a reader must see first above a review's figures, and its warnings below them. */
const { of } = defineProps<{ of: Reviewed }>();
const alarms = computed(() => alarmsOf(of.review).join(' '));
const warnings = computed(() => [
  ...[...of.review.unpriced, ...(of.review.explain?.unpriced ?? [])].map(({ reason }) => reason),
  // What the calculation raised matters more than what was assumed of the files.
  ...of.review.warnings.filter((warning) => !of.inputs.warnings?.includes(warning)),
  ...(of.inputs.warnings ?? []),
]);
</script>

<template>
  <div v-if="of.review.unpriced.length === of.inputs.book.positions.length" class="card centred fill">
    <h2>No position of this book can be priced in this market</h2>
    <p class="muted">{{ of.review.unpriced[0].reason }}</p>
    <p class="muted">Import or choose a book and a market that belong together.</p>
  </div>
  <template v-else>
    <p v-if="alarms" class="card clipped alarm" role="alert" :title="alarms">{{ alarms }}</p>
    <slot />
    <WarningList :warnings="warnings" />
  </template>
</template>

<style scoped>
.alarm {
  flex: none;
  padding: 5px 10px;
  border-color: var(--loss);
  background: var(--loss);
  color: var(--panel);
  font-weight: 600;
}
</style>

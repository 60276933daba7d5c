<script setup lang="ts">
import { inject, provide, shallowRef, watch } from 'vue';
import { type CalculationStatus, OUTER_PENDING } from '../state/calculation.ts';
import ProgressBar from './ProgressBar.vue';

/** A quick update neither flickers nor pays for the fading. */
const DIM_AFTER_MS = 150;

/** Shows a result only for what it is: dimmed and labelled while out of date, and gone once it has failed. */
const { of } = defineProps<{ of: CalculationStatus; undimmed?: boolean }>();

const isCovered = inject(OUTER_PENDING, () => false);
provide(OUTER_PENDING, () => of.pending || isCovered());

const late = shallowRef(false);
watch(
  () => of.pending,
  (pending, _, onCleanup) => {
    late.value = false;
    const timer = setTimeout(() => (late.value = pending), DIM_AFTER_MS);
    onCleanup(() => clearTimeout(timer));
  },
  { immediate: true },
);
</script>

<template>
  <div class="calculation stack fill" :aria-busy="of.pending">
    <div v-if="of.problem" class="card centred fill" role="alert">
      <p>{{ of.problem }}</p>
      <button @click="of.retry">Try again</button>
    </div>
    <div v-else class="result stack fill" :class="{ stale: late && !undimmed }"><slot /></div>
    <div v-if="late && !isCovered()" class="card floating row status" role="status">
      Updating
      <ProgressBar :progress="of.progress" />
      <button @click="of.cancel">Cancel</button>
    </div>
  </div>
</template>

<style scoped>
.calculation {
  position: relative;
}
.stale {
  opacity: 0.4;
  transition: opacity 0.1s;
}
.status {
  position: absolute;
  top: 40%;
  left: 50%;
  z-index: 2;
  padding: 6px 6px 6px 12px;
  translate: -50%;
  animation: appear 0s 0.25s backwards;
}
@keyframes appear {
  from {
    visibility: hidden;
  }
}
</style>

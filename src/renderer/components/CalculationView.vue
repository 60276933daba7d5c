<script setup lang="ts">
import type { CalculationStatus } from '../state/calculation.ts';
import ProgressBar from './ProgressBar.vue';

/** Shows a result only for what it is: dimmed and labelled while out of date, and gone once it has failed. */
defineProps<{ of: CalculationStatus; undimmed?: boolean }>();
</script>

<template>
  <div class="calculation stack fill" :aria-busy="of.pending">
    <div v-if="of.problem" class="card centred fill" role="alert">
      <p>{{ of.problem }}</p>
      <button @click="of.retry">Try again</button>
    </div>
    <div v-else class="result stack fill" :class="{ stale: of.pending && !undimmed }"><slot /></div>
    <div v-if="of.pending" class="card floating row status" role="status">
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
/* The delays keep a quick update from flickering. */
.stale {
  opacity: 0.4;
  transition: opacity 0.1s 0.15s;
}
.status {
  position: absolute;
  top: 40%;
  left: 50%;
  z-index: 2;
  padding: 6px 6px 6px 12px;
  translate: -50%;
  animation: appear 0s 0.4s backwards;
}
/* Where one calculation lies inside another, the outer one speaks for both. */
.stale .status {
  display: none;
}
@keyframes appear {
  from {
    visibility: hidden;
  }
}
</style>

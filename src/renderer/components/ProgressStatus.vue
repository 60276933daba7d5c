<script setup lang="ts">
import type { CalculationStatus } from '../state/calculation.ts';
import ProgressBar from './ProgressBar.vue';

/** Progress that leaves in view what has already come. */
defineProps<{ of: CalculationStatus }>();
</script>

<template>
  <span class="row status" :aria-busy="of.pending">
    <template v-if="of.pending">
      <ProgressBar :progress="of.progress" />
      <button @click="of.cancel">Cancel</button>
    </template>
    <button v-else-if="of.problem" :title="of.problem" @click="of.retry">Try again</button>
  </span>
</template>

<style scoped>
.status {
  flex: none;
}
/* The delay keeps a quick update from flickering. */
[aria-busy='true'] {
  animation: appear 0s 0.3s backwards;
}
@keyframes appear {
  from {
    visibility: hidden;
  }
}
.status progress {
  width: 56px;
  min-width: 0;
}
button {
  height: 22px;
}
</style>

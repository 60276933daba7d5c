<script setup lang="ts">
import type { CalculationStatus } from '../state/calculation.ts';

/** Progress that leaves in view what has already come. */
defineProps<{ of: CalculationStatus }>();
</script>

<template>
  <span class="row status" :aria-busy="of.pending">
    <template v-if="of.pending">
      <progress :value="of.progress?.done ?? 0" :max="of.progress?.total ?? 1" aria-label="Progress" />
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
progress {
  width: 56px;
}
button {
  height: 22px;
}
</style>

<script setup lang="ts">
import type { CalculationStatus } from '../../state/calculation.ts';

/** Progress that leaves in view what has already come. */
defineProps<{ of: CalculationStatus }>();
</script>

<template>
  <span class="row status" :aria-busy="of.pending">
    <template v-if="of.pending">
      <progress :value="of.progress?.done ?? 0" :max="of.progress?.total ?? 1" aria-label="Progress" />
      <button @click="of.cancel">Cancel</button>
    </template>
    <button v-else-if="of.problem" :title="of.problem" @click="of.retry">Resume</button>
  </span>
</template>

<style scoped>
.status {
  flex: none;
}
progress {
  width: 56px;
}
button {
  height: 22px;
}
</style>

<script setup lang="ts">
import type { Progress } from '../../contract/protocol.ts';

defineProps<{ progress?: Progress }>();
</script>

<template>
  <progress v-if="progress" aria-label="Progress" :value="progress.done" :max="progress.total" />
  <progress v-else aria-label="Progress" />
</template>

<style scoped>
progress {
  width: auto;
  min-width: 100px;
}
</style>

<script setup lang="ts">
import { capitalised } from '../../../contract/contract-text.ts';
import type { CalculationStatus } from '../../state/calculation.ts';
import ProgressStatus from '../../components/ProgressStatus.vue';

/** One view of the Study panel: what it shows or why it cannot, and a line that explains it. */
defineProps<{ of: CalculationStatus; note: string; refusal?: string }>();
</script>

<template>
  <div v-if="refusal" class="centred fill">
    <p class="muted">{{ capitalised(refusal) }}</p>
  </div>
  <div v-else class="stack fill"><slot /></div>
  <footer class="row">
    <span class="muted fill">{{ refusal ? '' : note }}</span>
    <slot name="tools" />
    <ProgressStatus :of="of" />
  </footer>
</template>

<style scoped>
footer {
  flex: none;
  height: 36px;
  padding: 0 6px 0 10px;
  font-size: 11px;
  line-height: 1.25;
}
</style>

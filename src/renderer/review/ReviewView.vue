<script setup lang="ts">
import CalculationView from '../components/CalculationView.vue';
import HoldingsNeeded from '../components/HoldingsNeeded.vue';
import type { Calculation } from '../state/calculation.ts';
import ReviewFrame from './ReviewFrame.vue';
import type { Reviewed } from './use-review.ts';

defineProps<{ of: Calculation<object, Reviewed> }>();
</script>

<template>
  <HoldingsNeeded>
    <CalculationView :of="of">
      <ReviewFrame v-if="of.result" :of="of.result.output"><slot :shown="of.result.output" /></ReviewFrame>
    </CalculationView>
  </HoldingsNeeded>
</template>

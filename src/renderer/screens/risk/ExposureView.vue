<script setup lang="ts">
import ReviewView from '../../review/ReviewView.vue';
import { useReview } from '../../review/use-review.ts';
import GreeksPanels from './GreeksPanels.vue';
import MarksPanels from './MarksPanels.vue';
import RiskLayout from './RiskLayout.vue';
import VegaMaps from './VegaMaps.vue';

const PANELS = { greeks: GreeksPanels, vega: VegaMaps, marks: MarksPanels };

defineProps<{ view: keyof typeof PANELS }>();
const calculation = useReview(
  () => ({ risk: true }),
  (parts) => parts,
);
</script>

<template>
  <RiskLayout :of="calculation">
    <ReviewView v-slot="{ shown }" :of="calculation">
      <component :is="PANELS[view]" v-if="shown.review.risk" :shown="shown" :risk="shown.review.risk" />
    </ReviewView>
  </RiskLayout>
</template>

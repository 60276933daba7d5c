<script setup lang="ts">
import { ref } from 'vue';
import TermHint from '../../components/TermHint.vue';
import BetasButton from '../../review/BetasButton.vue';
import ReviewView from '../../review/ReviewView.vue';
import { useReview } from '../../review/use-review.ts';
import { useDesk } from '../../state/desk.ts';
import NumberField from '../../components/NumberField.vue';
import LosingMoves from './LosingMoves.vue';
import RiskLayout from './RiskLayout.vue';

const desk = useDesk();
const [loss, days] = [ref(100_000), ref(0)];
const calculation = useReview(
  () => ({ reverse: { loss: loss.value, days: days.value, betas: desk.betas } }),
  (parts) => parts,
);
</script>

<template>
  <RiskLayout :of="calculation">
    <template #controls>
      <h2 class="eyebrow row">What would lose <TermHint term="reverse" /></h2>
      <NumberField v-model="loss" label="Amount" :min="0.01" />
      <NumberField v-model="days" label="Days passed" :min="0" />
      <BetasButton />
    </template>
    <ReviewView v-slot="{ shown }" :of="calculation"><LosingMoves :shown="shown" /></ReviewView>
  </RiskLayout>
</template>

<script setup lang="ts">
import SegmentedChoice from '../../components/SegmentedChoice.vue';
import TermHint from '../../components/TermHint.vue';
import { TERMS } from '../../components/terms.ts';
import BetasButton from '../../review/BetasButton.vue';
import ClosesChoice from '../../review/ClosesChoice.vue';
import { askPastDays, gatherPastDays } from '../../review/past-days.ts';
import ReviewView from '../../review/ReviewView.vue';
import { useReview } from '../../review/use-review.ts';
import { useDesk } from '../../state/desk.ts';
import { useWorkspace } from '../../state/workspace.ts';
import NumberField from '../../components/NumberField.vue';
import { VOL_MODES } from '../../components/shock-controls.ts';
import RiskLayout from './RiskLayout.vue';
import TailPanels from './TailPanels.vue';

const [{ prefer }, desk] = [useWorkspace(), useDesk()];
const calculation = useReview(askPastDays, gatherPastDays);
const change = (changes: Partial<typeof desk.valueAtRisk>) =>
  prefer({ valueAtRisk: { ...desk.valueAtRisk, ...changes } });
</script>

<template>
  <RiskLayout :of="calculation">
    <template #controls>
      <h2 class="eyebrow row">Past days <TermHint term="valueAtRisk" /></h2>
      <ClosesChoice />
      <NumberField
        label="Confidence, %"
        :scale="100"
        :min="50"
        :max="99.99"
        :model-value="desk.valueAtRisk.confidence"
        @update:model-value="change({ confidence: $event })"
      />
      <NumberField
        label="Days of history"
        whole
        :min="2"
        :model-value="desk.valueAtRisk.window"
        @update:model-value="change({ window: $event })"
      />
      <NumberField
        label="Days in each move"
        hint="Trading days. Longer moves overlap."
        whole
        :min="1"
        :model-value="desk.valueAtRisk.horizon"
        @update:model-value="change({ horizon: $event })"
      />
      <span>Volatility moves</span>
      <SegmentedChoice
        label="Volatility moves"
        :choices="VOL_MODES"
        :model-value="desk.valueAtRisk.volMode"
        @update:model-value="change({ volMode: $event })"
      />
      <BetasButton />
    </template>
    <ReviewView v-if="desk.closes" v-slot="{ shown }" :of="calculation">
      <TailPanels v-if="shown.review.valueAtRisk" :shown="shown" :tail="shown.review.valueAtRisk" />
    </ReviewView>
    <div v-else class="card centred">
      <h2>Value at risk needs past days</h2>
      <p class="muted">
        Import the daily closes of an index, and those of its volatility index, such as the S&P 500 and VIX.
      </p>
      <p class="muted">{{ TERMS.valueAtRisk.meaning }}</p>
    </div>
  </RiskLayout>
</template>

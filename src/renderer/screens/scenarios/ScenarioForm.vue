<script setup lang="ts">
import SegmentedChoice from '../../components/SegmentedChoice.vue';
import { TERMS } from '../../components/terms.ts';
import NumberField from '../../components/NumberField.vue';
import { BACKDROP, VOL_MODES } from '../../components/shock-controls.ts';
import type { Draft } from './scenario-draft.ts';

defineProps<{ scenario: Draft }>();
const emit = defineEmits<{ edit: [changes: Draft] }>();
const inputOf = (event: Event) => event.target as HTMLInputElement;
</script>

<template>
  <label class="row"
    >Name
    <input
      class="field fill"
      :value="scenario.name"
      @change="emit('edit', { name: inputOf($event).value.trim() || undefined })"
  /></label>
  <NumberField
    label="Spot, %"
    :scale="100"
    :min="-99.99"
    :model-value="scenario.spot ?? 0"
    @update:model-value="emit('edit', { spot: $event })"
  />
  <NumberField
    :label="`Volatility, ${scenario.volMode === 'relative' ? '% of itself' : 'pt'}`"
    :scale="100"
    :model-value="scenario.vol ?? 0"
    @update:model-value="emit('edit', { vol: $event })"
  />
  <div class="row">
    <span class="fill">It moves</span>
    <SegmentedChoice
      label="Volatility moves"
      :choices="VOL_MODES"
      :model-value="scenario.volMode ?? 'absolute'"
      @update:model-value="emit('edit', { volMode: $event })"
    />
  </div>
  <NumberField
    label="Damping by expiry"
    :hint="TERMS.damping.meaning"
    :min="0"
    :max="2"
    :model-value="scenario.damping ?? 0"
    @update:model-value="emit('edit', { damping: $event })"
  />
  <NumberField
    v-for="{ field, label, unit, scale, hint } in BACKDROP"
    :key="field"
    :label="field === 'days' ? label : `${label},${unit}`"
    :hint="hint"
    :scale="scale"
    :min="field === 'days' ? 0 : undefined"
    :model-value="scenario[field] ?? 0"
    @update:model-value="emit('edit', { [field]: $event })"
  />
  <label class="row" :title="TERMS.observed.meaning">
    <input
      type="checkbox"
      :checked="scenario.observed"
      @change="emit('edit', { observed: inputOf($event).checked })"
    />
    Observed: the dynamics adds nothing
  </label>
  <p v-if="scenario.surface" class="muted">A past day's move of the whole surface is added to these.</p>
</template>

<script setup lang="ts">
import { computed } from 'vue';

/** The value is shown multiplied by `scale`, and `min` and `max` are in those units. It changes only once valid. */
const { scale = 1 } = defineProps<{
  label: string;
  min?: number;
  max?: number;
  whole?: boolean;
  scale?: number;
  hint?: string;
}>();
const value = defineModel<number>({ required: true });

const shown = computed(() => Number((value.value * scale).toFixed(4)));

/** A refused entry must not stay beside results that do not use it. A form will not be sent with one. */
function onBlur(event: Event): void {
  const input = event.target as HTMLInputElement;
  if (!input.form && !input.validity.valid) input.valueAsNumber = shown.value;
}

function onChange(event: Event): void {
  const input = event.target as HTMLInputElement;
  if (input.reportValidity()) value.value = input.valueAsNumber / scale;
}
</script>

<template>
  <label class="row" :title="hint">
    <span class="fill">{{ label }}</span>
    <input
      class="field number amount"
      type="number"
      required
      :min="min"
      :max="max"
      :step="whole ? 1 : 'any'"
      :value="shown"
      @change="onChange"
      @blur="onBlur"
    />
  </label>
</template>

<script setup lang="ts">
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
      :value="Number((value * scale).toFixed(4))"
      @change="onChange"
    />
  </label>
</template>

<script setup lang="ts">
import type { ShockControl } from '../../components/shock-controls.ts';

const { control } = defineProps<{ control: ShockControl; size: number; text: string }>();
const emit = defineEmits<{ move: [size: number] }>();

function onInput(event: Event): void {
  emit('move', (event.target as HTMLInputElement).valueAsNumber / control.scale);
}
</script>

<template>
  <div class="slider" :title="control.hint">
    <span>{{ control.label }}</span>
    <span class="number" :class="{ muted: size === 0 }">{{ text }}</span>
    <input
      type="range"
      :aria-label="control.label"
      :aria-valuetext="text"
      :min="control.min"
      :max="control.max"
      :step="control.step"
      :value="size * control.scale"
      @input="onInput"
    />
  </div>
</template>

<style scoped>
.slider {
  display: grid;
  grid-template-columns: 1fr auto;
}
input {
  grid-column: span 2;
  height: 16px;
  margin: 0;
  appearance: none;
  background: linear-gradient(var(--line) 0 0) center / 100% 3px no-repeat;
  cursor: pointer;
}
input::-webkit-slider-thumb {
  width: 12px;
  height: 12px;
  border-radius: 50%;
  appearance: none;
  background: var(--accent);
}
input:disabled::-webkit-slider-thumb {
  background: var(--muted);
}
</style>

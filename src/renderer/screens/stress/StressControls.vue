<script setup lang="ts">
import type { ScenarioSet, Shock } from '../../../contract/engine-data.ts';
import { counted } from '../../../contract/numbers.ts';
import { useWorkspace } from '../../state/workspace.ts';
import DynamicsChoice from './DynamicsChoice.vue';
import { AXES, BACKDROP, describeSize, type ShockControl } from './shock-controls.ts';
import ShockSlider from './ShockSlider.vue';

const scenarios = defineModel<ScenarioSet>('scenarios', { required: true });
const dynamics = defineModel<readonly string[]>('dynamics', { required: true });
const { catalogue } = useWorkspace();

const sizesOf = (field: keyof Shock) => scenarios.value.grid?.[field] ?? [0];
const reachOf = (field: keyof Shock) => Math.max(...sizesOf(field).map(Math.abs));

function setSizes(field: keyof Shock, sizes: number[]): void {
  const grid = scenarios.value.grid ?? catalogue.defaultScenarios.grid;
  scenarios.value = { ...scenarios.value, grid: { ...grid, [field]: sizes } };
}

function setReach({ field, steps }: (typeof AXES)[number], reach: number): void {
  setSizes(
    field,
    Array.from({ length: 2 * steps + 1 }, (_, i) => Number(((reach * (i - steps)) / steps).toFixed(8))),
  );
}

function describeSizes(control: ShockControl): string {
  const sizes = sizesOf(control.field);
  const [low, high] = [Math.min(...sizes), Math.max(...sizes)];
  if (low === high) return describeSize(control, low);
  return low === -high ? describeSize(control, high).replace('+', '±') : counted(sizes.length, 'value');
}
</script>

<template>
  <fieldset class="stack">
    <h2 class="eyebrow">Smile dynamics</h2>
    <DynamicsChoice v-model="dynamics" />
    <h2 class="eyebrow">Reach of the grid</h2>
    <ShockSlider
      v-for="axis in AXES"
      :key="axis.field"
      :control="axis"
      :size="reachOf(axis.field)"
      :text="describeSizes(axis)"
      @move="setReach(axis, $event)"
    />
    <h2 class="eyebrow">In every cell</h2>
    <ShockSlider
      v-for="control in BACKDROP"
      :key="control.field"
      :control="control"
      :size="sizesOf(control.field)[0]"
      :text="describeSizes(control)"
      @move="setSizes(control.field, [$event])"
    />
    <button @click="scenarios = catalogue.defaultScenarios">Reset scenarios</button>
  </fieldset>
</template>

<style scoped>
fieldset {
  gap: 6px;
  min-height: auto;
}
h2:not(:first-child),
button {
  flex: none;
  margin-top: 6px;
}
</style>

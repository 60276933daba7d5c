<script setup lang="ts">
import { computed } from 'vue';
import type { ScenarioSet, Shock } from '../../../contract/engine-data.ts';
import { counted } from '../../../contract/numbers.ts';
import SegmentedChoice from '../../components/SegmentedChoice.vue';
import TermHint from '../../components/TermHint.vue';
import { useWorkspace } from '../../state/workspace.ts';
import DynamicsChoice from '../../components/DynamicsChoice.vue';
import {
  AXES,
  BACKDROP,
  describeSize,
  inMode,
  type ShockControl,
  VOL_MODES,
} from '../../components/shock-controls.ts';
import ShockSlider from './ShockSlider.vue';

const scenarios = defineModel<ScenarioSet>('scenarios', { required: true });
const dynamics = defineModel<readonly string[]>('dynamics', { required: true });
const emit = defineEmits<{ slide: [] }>();
const { catalogue } = useWorkspace();

const volMode = computed({
  get: () => scenarios.value.volMode ?? 'absolute',
  set: (volMode) => (scenarios.value = { ...scenarios.value, volMode }),
});
const axes = computed(() => AXES.map((axis) => inMode(axis, volMode.value)));

const sizesOf = (field: keyof Shock) => scenarios.value.grid?.[field] ?? [0];
const reachOf = (field: keyof Shock) => Math.max(...sizesOf(field).map(Math.abs));

function setSizes(field: keyof Shock, sizes: number[]): void {
  emit('slide');
  scenarios.value = { ...scenarios.value, grid: { ...scenarios.value.grid, [field]: sizes } };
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
    <h2 class="eyebrow row">Smile dynamics <TermHint term="dynamics" /></h2>
    <DynamicsChoice v-model="dynamics" />
    <template v-if="scenarios.grid">
      <h2 class="eyebrow">Reach of the grid</h2>
      <ShockSlider
        v-for="axis in axes"
        :key="axis.field"
        :control="axis"
        :size="reachOf(axis.field)"
        :text="describeSizes(axis)"
        @move="setReach(axis, $event)"
      />
      <SegmentedChoice
        v-if="!scenarios.scenarios"
        v-model="volMode"
        label="Volatility moves"
        :choices="VOL_MODES"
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
    </template>
    <template v-else
      ><h2 class="eyebrow">Scenarios</h2>
      <p class="muted">
        This set is a list. The Scenarios screen edits such sets, and shows what each scenario does to the
        smile.
      </p></template
    >
    <button @click="scenarios = catalogue.defaultScenarios">
      {{ scenarios.grid ? 'Reset scenarios' : 'Back to the grid' }}
    </button>
  </fieldset>
</template>

<style scoped>
fieldset {
  gap: 6px;
  min-height: auto;
}
h2:not(:first-child),
fieldset > button {
  flex: none;
  margin-top: 6px;
}
</style>

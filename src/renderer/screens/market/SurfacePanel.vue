<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import type { SurfaceView } from '../../../contract/engine-data.ts';
import ChartView from '../../charts/ChartView.vue';
import { surfaceChart, type Viewpoint } from '../../charts/surface-chart.ts';
import PanelCard from '../../components/PanelCard.vue';
import SegmentedChoice from '../../components/SegmentedChoice.vue';
import { useTheme } from '../../state/theme.ts';

const MEASURES = { implied: 'Implied', local: 'Local' };
const RADIANS_PER_PIXEL = 0.01;

const { mesh } = defineProps<{ mesh: SurfaceView['mesh'] }>();
const theme = useTheme();
const measure = ref<keyof typeof MEASURES>('implied');
const viewpoint = shallowRef<Viewpoint>({ turn: -0.6, tilt: 0.45 });

const option = computed(() => {
  const heights = mesh[measure.value].map((row) => row.map((vol) => (vol === null ? null : 100 * vol)));
  const names = { x: 'Strike', y: 'Years', height: MEASURES[measure.value] };
  return surfaceChart({ xs: mesh.strikes, ys: mesh.years, heights, names }, viewpoint.value, theme.palette);
});

function drag({ buttons, movementX, movementY }: PointerEvent): void {
  if (buttons !== 1) return;
  const { turn, tilt } = viewpoint.value;
  viewpoint.value = {
    turn: turn + RADIANS_PER_PIXEL * movementX,
    tilt: Math.min(Math.PI / 2, Math.max(0.15, tilt + RADIANS_PER_PIXEL * movementY)),
  };
}
</script>

<template>
  <PanelCard title="Surface" note="Drag to turn">
    <template #tools><SegmentedChoice v-model="measure" label="Volatility" :choices="MEASURES" /></template>
    <ChartView
      :option="option"
      :label="`${MEASURES[measure]} volatility by strike and expiry`"
      @pointermove="drag"
    />
  </PanelCard>
</template>

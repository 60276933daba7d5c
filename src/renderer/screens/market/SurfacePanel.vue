<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import ChartView from '../../charts/ChartView.vue';
import { surfaceChart, type Viewpoint } from '../../charts/surface-chart.ts';
import PanelCard from '../../components/PanelCard.vue';
import { useTheme } from '../../state/theme.ts';
import { nearestBy } from '../../values/lists.ts';
import { heatMap } from './map-chart.ts';
import type { Sight } from './sight.ts';

const MEASURES = { implied: 'Implied', local: 'Local' };
/** In at-the-money deviations from the forward. */
const REACH = { below: 5, above: 3.5 };
const RADIANS_PER_PIXEL = 0.01;
const ARROWS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-15, 0],
  ArrowRight: [15, 0],
  ArrowUp: [0, -15],
  ArrowDown: [0, 15],
};

const { sight, measure } = defineProps<{ sight: Sight; measure: keyof typeof MEASURES }>();
const theme = useTheme();
const title = `${MEASURES[measure]} volatility`;
const viewpoint = shallowRef<Viewpoint>({ turn: -0.6, tilt: 0.45 });

/** Spot will not get far into the wings soon, and the huge volatilities there would flatten all else. */
const shown = computed(() => {
  const { mesh } = sight.view;
  return mesh[measure].map((row, i) => {
    const { forward, atmVol } = nearestBy(sight.rows, ({ years }) => years - mesh.years[i]);
    return row.map((vol, j) => {
      const distance = Math.log(mesh.strikes[j] / forward) / (atmVol * Math.sqrt(mesh.years[i]));
      return -REACH.below < distance && distance < REACH.above ? vol : null;
    });
  });
});
const solid = computed(() => {
  const { mesh, standardised } = sight.view;
  const heights = standardised[measure].map((row) => row.map((vol) => (vol === null ? null : 100 * vol)));
  const inDays = mesh.years[mesh.years.length - 1] < 0.5;
  const ys = mesh.years.map((years) => (inDays ? 365 * years : years));
  const names = { x: 'Deviations', y: inDays ? 'Days' : 'Years', height: MEASURES[measure] };
  return surfaceChart({ xs: standardised.distances, ys, heights, names }, viewpoint.value, theme.palette);
});
const flat = computed(() => {
  const { mesh } = sight.view;
  const other = sight.overlay?.mesh[measure];
  const vols = shown.value.map((row, i) =>
    row.map((vol, j) => {
      const base = other ? other[i][j] : 0;
      return vol === null || base === null ? null : vol - base;
    }),
  );
  return heatMap(mesh, vols, other !== undefined, theme.palette);
});

function turnBy(across: number, down: number): void {
  const { turn, tilt } = viewpoint.value;
  viewpoint.value = {
    turn: turn + RADIANS_PER_PIXEL * across,
    tilt: Math.min(Math.PI / 2, Math.max(0.15, tilt + RADIANS_PER_PIXEL * down)),
  };
}

const drag = ({ buttons, movementX, movementY }: PointerEvent) =>
  buttons === 1 && turnBy(movementX, movementY);

function onKey(event: KeyboardEvent): void {
  const pixels = ARROWS[event.key];
  if (!pixels) return;
  event.preventDefault();
  turnBy(...pixels);
}
</script>

<template>
  <PanelCard
    class="fill"
    :title="title"
    :note="
      sight.overlay
        ? `The map is this less ${sight.overlay.label}`
        : 'By deviations from the forward (drag or use the arrows to turn), and by strike'
    "
  >
    <ChartView
      class="solid"
      :option="solid"
      :label="`${title} in three dimensions`"
      tabindex="0"
      @pointermove="drag"
      @keydown="onKey"
    />
    <ChartView :option="flat" :label="`${title} as a heat map`" />
  </PanelCard>
</template>

<style scoped>
.solid {
  flex: 1.15;
  cursor: grab;
  outline-offset: -2px;
}
</style>

<script setup lang="ts">
import { computed, useId, useTemplateRef, watchPostEffect } from 'vue';
import type { StressCell } from '../../../contract/engine-data.ts';
import { compact, signed } from '../../../contract/numbers.ts';
import { paintOf, pixelPainter } from '../../charts/paint.ts';
import { useTheme } from '../../state/theme.ts';
import { type Layer, locate } from './stress-table.ts';

const MOVES: Partial<Record<string, [number, number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

const props = defineProps<{
  label: string;
  layer: Layer;
  cells: readonly StressCell[];
  /** What is drawn for each scenario that is finished, and the size at which the colour is full. */
  amounts: readonly (number | undefined)[];
  scale: number;
  figures: boolean;
  selected: number;
  /** The selection is in this map, and not only echoed from another. */
  active: boolean;
}>();
const emit = defineEmits<{ select: [scenario: number]; hover: [scenario: number | undefined] }>();
const id = useId();
const theme = useTheme();
const canvas = useTemplateRef('canvas');
const spotNames = computed(() => props.layer.spots.map((size) => signed(100 * size)));
const volNames = computed(() => props.layer.vols.map((size) => signed(100 * size)));

/** Labels are thinned outwards from the middle, so that a symmetric axis keeps its zero. */
function tick(names: readonly string[], i: number, most: number): string {
  const every = props.figures ? 1 : Math.ceil((names.length - 1) / most) || 1;
  return (i - (names.length >> 1)) % every === 0 ? names[i] : '';
}

const figure = (amount?: number) => (amount === undefined ? '' : compact(amount));
const pixelOf = computed(() => pixelPainter(theme.palette.roles));

/** Only a cell with text or a mark needs the colour of its ink. */
function inkOf(scenario: number): string | undefined {
  const { arbitrage, floored } = props.cells[scenario];
  return props.figures || arbitrage || floored
    ? paintOf(props.amounts[scenario] ?? 0, props.scale).color
    : undefined;
}

/** A screen reader speaks the selected cell, so that one's name holds its figure even where none is shown. */
function nameOf(scenario: number, row: number, column: number): string {
  const name = `spot ${spotNames.value[column]}%, volatility ${volNames.value[row]}`;
  const amount = props.amounts[scenario];
  if (amount === undefined) return `${name}: not finished`;
  return props.figures || scenario === props.selected ? `${name}: ${compact(amount)}` : name;
}

// One pixel for each cell, stretched under the grid. Restyling every cell would be too slow for a dragged slider.
watchPostEffect(() => {
  const { layer, amounts, scale } = props;
  const image = new ImageData(layer.spots.length, layer.vols.length);
  const pixels = layer.scenarios
    .flat()
    .map((i) => (amounts[i] === undefined ? 0 : pixelOf.value(amounts[i], scale)));
  new Uint32Array(image.data.buffer).set(pixels);
  canvas.value?.getContext('2d')?.putImageData(image, 0, 0);
});

function onKey(event: KeyboardEvent): void {
  const move = MOVES[event.key];
  if (!move) return;
  event.preventDefault();
  const { row, column } = locate(props.layer, props.selected) ?? { row: 0, column: 0 };
  emit(
    'select',
    props.layer.scenarios[row + move[0]]?.[column + move[1]] ?? props.layer.scenarios[row][column],
  );
}
</script>

<template>
  <div
    class="map number fill"
    :class="{ figures, active }"
    :style="{ '--columns': layer.spots.length, '--rows': layer.vols.length }"
    role="grid"
    tabindex="0"
    :aria-label="label"
    :aria-activedescendant="locate(layer, selected) && `${id}-${selected}`"
    @keydown="onKey"
    @pointerleave="emit('hover', undefined)"
  >
    <canvas ref="canvas" :width="layer.spots.length" :height="layer.vols.length" aria-hidden="true" />
    <div v-for="(row, i) in layer.scenarios" :key="i" role="row">
      <span class="tick vol" aria-hidden="true">{{ tick(volNames, i, 5) }}</span>
      <div
        v-for="(scenario, j) in row"
        :id="`${id}-${scenario}`"
        :key="scenario"
        class="cell"
        :class="{
          arbitrage: cells[scenario].arbitrage,
          floored: cells[scenario].floored,
          waiting: amounts[scenario] === undefined,
        }"
        :style="{ color: inkOf(scenario) }"
        role="gridcell"
        :aria-label="nameOf(scenario, i, j)"
        :aria-selected="scenario === selected"
        @click="emit('select', scenario)"
        @pointerenter="emit('hover', scenario)"
      >
        {{ figures ? figure(amounts[scenario]) : '' }}
      </div>
    </div>
    <span />
    <span v-for="(_, j) in layer.spots" :key="j" class="tick" aria-hidden="true">{{
      tick(spotNames, j, 4)
    }}</span>
  </div>
</template>

<style scoped>
.map {
  position: relative;
  display: grid;
  grid-template: repeat(var(--rows), minmax(0, 1fr)) 16px / 28px repeat(var(--columns), minmax(0, 1fr));
  font-size: 10.5px;
  isolation: isolate;
}
canvas {
  position: absolute;
  z-index: -1;
  grid-area: 1 / 2 / -2 / -1;
  width: 100%;
  height: 100%;
  image-rendering: pixelated;
}
.figures {
  flex: none;
  grid-template: repeat(var(--rows), 17px) 16px / 28px repeat(var(--columns), minmax(43px, 1fr));
}
[role='row'] {
  display: contents;
}
.tick {
  display: flex;
  align-items: center;
  justify-content: center;
  color: var(--muted);
}
.vol {
  justify-content: flex-end;
  padding-right: 3px;
}
.cell {
  display: flex;
  align-items: center;
  justify-content: flex-end;
  border: solid var(--panel);
  border-width: 0 1px 1px 0;
  cursor: pointer;
}
.waiting {
  box-shadow: inset 0 0 0 1px var(--line);
}
.figures .cell {
  padding-right: 3px;
}
.cell:hover,
.cell[aria-selected='true'] {
  z-index: 1;
  outline: 1px solid var(--text);
}
.active .cell[aria-selected='true'] {
  outline-width: 2px;
}
</style>

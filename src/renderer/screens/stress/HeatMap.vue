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

const pixelOf = computed(() => pixelPainter(theme.palette.roles));

/** Worked out in one pass, and as text, since a dragged slider changes hundreds of cells at a time. */
const rows = computed(() => {
  const { layer, cells, amounts, scale, figures, selected } = props;
  const [spots, vols] = [spotNames.value, volNames.value];
  return layer.scenarios.map((row, i) =>
    row.map((scenario, j) => {
      const { arbitrage, floored } = cells[scenario];
      const amount = amounts[scenario];
      // A screen reader speaks the selected cell, so that one's name holds its figure even where none is shown.
      const figure = amount !== undefined && (figures || scenario === selected) ? compact(amount) : '';
      const state = amount === undefined ? 'not finished' : figure;
      // Only a cell with text or a mark needs the colour of its ink.
      const ink = (figures || arbitrage || floored) && paintOf(amount ?? 0, scale).color;
      return {
        scenario,
        selected: scenario === selected,
        name: `spot ${spots[j]}%, volatility ${vols[i]}${state && `: ${state}`}`,
        text: figures ? figure : '',
        marks: `cell${arbitrage ? ' arbitrage' : ''}${floored ? ' floored' : ''}${amount === undefined ? ' waiting' : ''}`,
        style: ink ? `color: ${ink}` : '',
      };
    }),
  );
});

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
    <div class="vols" aria-hidden="true">
      <span v-for="(_, i) in layer.vols" :key="i">{{ tick(volNames, i, 5) }}</span>
    </div>
    <div class="cells" role="rowgroup">
      <canvas ref="canvas" :width="layer.spots.length" :height="layer.vols.length" aria-hidden="true" />
      <i v-for="(_, j) in layer.spots" :key="j" class="rule" :style="`grid-column: ${j + 1} / span 1`" />
      <div v-for="(row, i) in rows" :key="i" role="row">
        <div
          v-for="cell in row"
          :id="`${id}-${cell.scenario}`"
          :key="cell.scenario"
          :class="cell.marks"
          :style="cell.style"
          role="gridcell"
          :aria-label="cell.name"
          :aria-selected="cell.selected"
          @click="emit('select', cell.scenario)"
          @pointerenter="emit('hover', cell.scenario)"
        >
          {{ cell.text }}
        </div>
      </div>
    </div>
    <div class="spots" aria-hidden="true">
      <span v-for="(_, j) in layer.spots" :key="j">{{ tick(spotNames, j, 4) }}</span>
    </div>
  </div>
</template>

<style scoped>
.map {
  --column-width: 0px;
  display: grid;
  grid-template: minmax(0, 1fr) 16px / 28px minmax(calc(var(--columns) * var(--column-width)), 1fr);
  font-size: 10.5px;
}
.figures {
  --column-width: 43px;
  flex: none;
  grid-template-rows: calc(var(--rows) * 17px) 16px;
}
/* Each part is laid out and painted alone, so new labels leave the cells as they are. */
.map > div {
  display: grid;
  grid-auto-rows: minmax(0, 1fr);
  grid-auto-columns: minmax(0, 1fr);
  contain: size layout;
}
.map span {
  display: flex;
  align-items: center;
  justify-content: center;
  color: var(--muted);
}
.map .vols > span {
  justify-content: flex-end;
  padding-right: 3px;
}
.spots {
  grid-area: 2 / 2;
  grid-auto-flow: column;
}
.cells {
  grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
}
canvas,
.rule {
  position: absolute;
  z-index: -1;
  inset: 0;
}
canvas {
  width: 100%;
  height: 100%;
  image-rendering: pixelated;
}
/* A line for each row and column is far quicker to paint than a border for each cell. */
.rule {
  border-right: 1px solid var(--panel);
}
[role='row'] {
  display: grid;
  grid-column: 1 / -1;
  grid-template: minmax(0, 1fr) / repeat(var(--columns), minmax(0, 1fr));
  box-shadow: inset 0 -1px var(--panel);
}
.cell {
  display: flex;
  align-items: center;
  justify-content: flex-end;
  cursor: pointer;
}
.waiting {
  box-shadow: inset -1px -1px var(--line);
}
.figures .cell {
  padding-right: 4px;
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

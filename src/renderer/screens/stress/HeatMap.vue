<script setup lang="ts">
import { useId } from 'vue';
import type { StressCell } from '../../../contract/engine-data.ts';
import { compact, signed } from '../../../contract/numbers.ts';
import { paintOf } from '../../charts/paint.ts';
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

/** Labels are thinned outwards from the middle, so that a symmetric axis keeps its zero. */
function tick(sizes: readonly number[], i: number, most: number): string {
  const every = props.figures ? 1 : Math.ceil((sizes.length - 1) / most) || 1;
  return (i - (sizes.length >> 1)) % every === 0 ? signed(100 * sizes[i]) : '';
}

const figure = (amount?: number) => (amount === undefined ? '' : compact(amount));
const paint = (amount?: number) => (amount === undefined ? undefined : paintOf(amount, props.scale));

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
    <div v-for="(row, i) in layer.scenarios" :key="i" role="row">
      <span class="tick vol" aria-hidden="true">{{ tick(layer.vols, i, 5) }}</span>
      <div
        v-for="scenario in row"
        :id="`${id}-${scenario}`"
        :key="scenario"
        class="cell"
        :class="{
          arbitrage: cells[scenario].arbitrage,
          floored: cells[scenario].floored,
          waiting: amounts[scenario] === undefined,
        }"
        :style="paint(amounts[scenario])"
        role="gridcell"
        :aria-label="`${cells[scenario].scenario}: ${figure(amounts[scenario]) || 'not finished'}`"
        :aria-selected="scenario === selected"
        @click="emit('select', scenario)"
        @pointerenter="emit('hover', scenario)"
      >
        {{ figures ? figure(amounts[scenario]) : '' }}
      </div>
    </div>
    <span />
    <span v-for="(_, j) in layer.spots" :key="j" class="tick" aria-hidden="true">{{
      tick(layer.spots, j, 4)
    }}</span>
  </div>
</template>

<style scoped>
.map {
  display: grid;
  grid-template: repeat(var(--rows), minmax(0, 1fr)) 16px / 28px repeat(var(--columns), minmax(0, 1fr));
  gap: 1px;
  font-size: 10.5px;
}
.figures {
  flex: none;
  grid-template: repeat(var(--rows), 16px) 16px / 28px repeat(var(--columns), minmax(42px, 1fr));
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

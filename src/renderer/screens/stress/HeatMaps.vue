<script setup lang="ts">
import { computed, ref } from 'vue';
import { compact, fixed } from '../../../contract/numbers.ts';
import DynamicsName from '../../components/DynamicsName.vue';
import { lookOf } from '../../state/dynamics.ts';
import './cell-flags.css';
import HeatMap from './HeatMap.vue';
import { amountAt, type Layer, type Selection, type StressTable } from './stress-table.ts';

const { table, layer, relative, decimals } = defineProps<{
  table: StressTable;
  layer: Layer;
  /** Draw each dynamics less the first. */
  relative: boolean;
  figures: boolean;
  decimals: number;
}>();
const selection = defineModel<Selection>({ required: true });
const hovered = ref<number>();

const base = computed(() => table.cells[table.dynamics[0]]);
const maps = computed(() =>
  table.dynamics.slice(relative ? 1 : 0).map((name) => {
    const cells = table.cells[name];
    return { name, cells, amounts: cells.map((_, i) => amountAt(table, name, i, relative)) };
  }),
);
const scale = computed(() => {
  const drawn = maps.value.flatMap(({ amounts }) =>
    layer.scenarios.flat().map((i) => Math.abs(amounts[i] ?? 0)),
  );
  return drawn.reduce((a, b) => Math.max(a, b), 0);
});
const pointed = computed(() =>
  hovered.value !== undefined && hovered.value < base.value.length ? hovered.value : selection.value.scenario,
);
const figure = (amount?: number) => (amount === undefined ? '…' : fixed(amount, decimals));
const perRow = computed(() => (maps.value.length === 4 ? 4 : Math.min(3, maps.value.length)));
</script>

<template>
  <div class="maps fill" :style="{ '--per-row': figures ? 1 : perRow }" :class="{ figures }">
    <figure v-for="{ name, cells, amounts } in maps" :key="name" class="stack">
      <figcaption class="row">
        <DynamicsName class="fill" :name="name" />
        <strong class="number" :class="{ loss: (amounts[pointed] ?? 0) < 0 }">{{
          figure(amounts[pointed])
        }}</strong>
      </figcaption>
      <HeatMap
        :label="lookOf(name).label"
        :layer="layer"
        :cells="cells"
        :amounts="amounts"
        :scale="scale"
        :figures="figures"
        :selected="selection.scenario"
        :active="selection.dynamics === name"
        @select="selection = { dynamics: name, scenario: $event }"
        @hover="hovered = $event"
      />
    </figure>
  </div>
  <footer class="row muted">
    <span class="clipped fill"
      >Figures at <strong>{{ base[pointed].scenario }}</strong></span
    >
    <span class="swatch arbitrage" /> Arbitrage <span class="swatch floored" /> Volatility floored
    <span class="row number scale" role="img" :aria-label="`Colour scale to ${compact(scale)} either way`">
      {{ compact(-scale) }} <span class="ramp" /> +{{ compact(scale) }}
    </span>
  </footer>
</template>

<style scoped>
.maps {
  display: grid;
  grid-template-columns: repeat(var(--per-row), minmax(0, 1fr));
  grid-auto-rows: minmax(104px, 1fr);
  gap: 4px 10px;
  padding: 6px 14px 0 4px;
  overflow: auto;
}
.figures {
  grid-auto-rows: max-content;
}
figure {
  gap: 4px;
}
figcaption {
  padding-left: 29px;
  font-weight: 500;
}
strong {
  font-weight: 600;
}
footer {
  gap: 6px;
  padding: 3px 14px 6px 33px;
  font-size: 11px;
  white-space: nowrap;
}
footer strong {
  color: var(--text);
  font-weight: 500;
}
.swatch {
  width: 12px;
  height: 12px;
  margin-left: 8px;
  background-color: var(--line);
  color: var(--text);
}
.scale {
  margin-left: 14px;
}
.ramp {
  width: 140px;
  height: 8px;
  background: linear-gradient(to right in oklab, var(--loss), var(--flat), var(--gain));
}
</style>

<script lang="ts">
// This is the first screen, so the charts' library loads while the first stress runs, and the grids' after it.
const curvesPanel = import('./CurvesPanel.vue');
const CurvesPanel = defineAsyncComponent(() => curvesPanel);
const afterDrawing = () => new Promise((resolve) => requestIdleCallback(resolve, { timeout: 500 }));
const CellPanel = defineAsyncComponent(() => afterDrawing().then(() => import('./CellPanel.vue')));
const ChargesPanel = defineAsyncComponent(() => import('./ChargesPanel.vue'));
const ScenarioList = defineAsyncComponent(() => import('./ScenarioList.vue'));
</script>

<script setup lang="ts">
import { computed, defineAsyncComponent, ref, shallowRef, watch } from 'vue';
import { counted, moneyDecimals } from '../../../contract/numbers.ts';
import type { StressReport } from '../../../contract/stress.ts';
import PanelCard from '../../components/PanelCard.vue';
import SegmentedChoice from '../../components/SegmentedChoice.vue';
import WarningList from '../../components/WarningList.vue';
import { lookOf } from '../../state/dynamics.ts';
import HeatMaps from './HeatMaps.vue';
import type { ShownInputs } from './live-stress.ts';
import { locate, type Selection, selectionOf, tabulate } from './stress-table.ts';
import StressSummary from './StressSummary.vue';

const VIEWS = { maps: 'Maps', figures: 'Figures', list: 'List' };
/** A finer grid has less than a few pixels for each cell, and is listed instead. */
const MOST_MAP_CELLS = 2500;

const { inputs, report } = defineProps<{ inputs: ShownInputs; report: StressReport }>();
const table = computed(() => tabulate(inputs, report));
const decimals = computed(() => moneyDecimals(report.results.map((cell) => cell.pnl)));

/** Until the user picks a cell, the selection follows the worst. */
const picked = shallowRef<Selection>();
watch(
  () => report.results.length / table.value.dynamics.length,
  () => (picked.value = undefined),
);
const selection = computed({
  get() {
    const { cells, dynamics } = table.value;
    if (!picked.value) return selectionOf(table.value, report.worst);
    return picked.value.dynamics in cells ? picked.value : { ...picked.value, dynamics: dynamics[0] };
  },
  set: (chosen) => (picked.value = chosen),
});
const cell = computed(() => table.value.cells[selection.value.dynamics][selection.value.scenario]);
const charge = computed(() => report.charges?.find(({ dynamics }) => dynamics === selection.value.dynamics));

const layer = computed({
  get: () =>
    table.value.layers.find((layer) => locate(layer, selection.value.scenario)) ?? table.value.layers.at(0),
  set(next) {
    const { row = 0, column = 0 } = (layer.value && locate(layer.value, selection.value.scenario)) ?? {};
    if (next) selection.value = { ...selection.value, scenario: next.scenarios[row][column] };
  },
});

const mappable = computed(
  () => layer.value !== undefined && layer.value.scenarios.flat().length <= MOST_MAP_CELLS,
);
const chosenView = ref<keyof typeof VIEWS>('maps');
const view = computed(() => (mappable.value ? chosenView.value : 'list'));
const filter = ref('');
const measure = ref<'pnl' | 'difference'>('pnl');
const comparable = computed(() => table.value.dynamics.length > 1 && view.value !== 'list');
const relative = computed(() => comparable.value && measure.value === 'difference');
/** In a draft, a note holds the place of any warning about arbitrage, so that the charts keep their size. */
const warnings = computed((last?: readonly string[]) =>
  inputs.draft && last?.length
    ? ['Arbitrage is searched for once the slider rests.', ...report.warnings]
    : report.warnings,
);
/** The cell's positions are those that its P&L holds. */
const leftOut = computed(() => report.unpriced?.map(({ id }) => id));
const volUnit = computed(() => (inputs.scenarios.volMode === 'relative' ? '% of itself' : 'points'));
const title = computed(() =>
  relative.value ? `P&L less that under ${lookOf(table.value.dynamics[0]).label}` : 'P&L',
);
</script>

<template>
  <p v-if="report.unpriced" class="card clipped notice" role="alert" :title="report.unpriced[0].reason">
    <strong class="warning">Incomplete.</strong> Every figure leaves out
    {{ counted(report.unpriced.length, 'position') }}. {{ report.unpriced[0].reason }}
  </p>
  <StressSummary
    :inputs="inputs"
    :report="report"
    :decimals="decimals"
    @pick="selection = selectionOf(table, $event)"
  />
  <div class="panels fill" :class="{ tall: view === 'figures' || table.dynamics.length > 4 }">
    <PanelCard
      class="whole"
      :title="title"
      :note="view === 'list' ? 'By scenario' : `Spot move in % across, volatility shift in ${volUnit} up`"
    >
      <template #tools>
        <input
          v-if="view === 'list'"
          v-model="filter"
          class="field"
          type="search"
          placeholder="Filter"
          aria-label="Filter scenarios"
        />
        <select v-if="view !== 'list' && table.layers.length > 1" v-model="layer" aria-label="Other shocks">
          <option v-for="each in table.layers" :key="each.label" :value="each">
            {{ each.label || 'no other shock' }}
          </option>
        </select>
        <SegmentedChoice
          v-if="comparable"
          v-model="measure"
          label="Measure"
          :choices="{ pnl: 'P&L', difference: 'Difference' }"
        />
        <SegmentedChoice v-if="mappable" v-model="chosenView" label="View" :choices="VIEWS" />
      </template>
      <HeatMaps
        v-if="layer && view !== 'list'"
        v-model="selection"
        :table="table"
        :layer="layer"
        :relative="relative"
        :figures="view === 'figures'"
        :decimals="decimals"
      />
      <ScenarioList v-else v-model="selection" :table="table" :decimals="decimals" :filter="filter" />
    </PanelCard>
    <ChargesPanel v-if="charge" :charge="charge" :decimals="decimals" />
    <CurvesPanel
      v-else-if="layer"
      v-model="selection"
      :table="table"
      :layer="layer"
      :relative="relative"
      :decimals="decimals"
    />
    <CellPanel
      :class="{ whole: !layer && !charge }"
      :inputs="inputs"
      :left-out="leftOut"
      :cell="cell"
      :decimals="decimals"
    />
  </div>
  <WarningList :warnings="[...(report.unpriced ?? []).map(({ reason }) => reason), ...warnings]" />
</template>

<style scoped>
.notice {
  flex: none;
  padding: 6px 10px;
}
.panels {
  grid-template: repeat(2, minmax(0, 1fr)) / minmax(0, 4fr) minmax(560px, 5fr);
}
.tall {
  grid-template-rows: minmax(0, 3fr) minmax(0, 2fr);
}
</style>

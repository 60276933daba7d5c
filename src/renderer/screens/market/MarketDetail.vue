<script setup lang="ts">
import { computed, ref } from 'vue';
import { counted, fixed } from '../../../contract/numbers.ts';
import StatTile from '../../components/StatTile.vue';
import WarningList from '../../components/WarningList.vue';
import { nearestBy } from '../../values/lists.ts';
import ArbitrageView from './ArbitrageView.vue';
import FutureView from './FutureView.vue';
import RowsView from './RowsView.vue';
import type { Sight } from './sight.ts';
import SmileView from './SmileView.vue';
import SurfaceView from './SurfaceView.vue';
import TermView from './TermView.vue';

const { sight } = defineProps<{ sight: Sight; view: string }>();
const report = computed(() => sight.fit.report);
const chosenYears = ref(1 / 12);
const chosen = computed({
  get: () => nearestBy(sight.rows, ({ years }) => years - chosenYears.value),
  set: ({ years }) => (chosenYears.value = years),
});
const isChain = computed(() => sight.fit.quoted !== undefined);
const arbitrage = computed(() => {
  const { fit, view } = sight;
  const kinds = [...(report.value?.arbitrage.map(({ kind }) => kind) ?? []), ...view.mesh.arbitrage.flat()];
  const found = [...new Set(kinds.filter((kind) => kind !== null))];
  if (found.length > 0) return { value: 'Found', note: found.join(', '), loss: true };
  const { length } = fit.quoted?.repairs ?? view.moved;
  if (length === 0) return { value: 'None', note: 'In the surface' };
  if (isChain.value) return { value: 'None', note: `After moving ${counted(length, 'quote')}` };
  const largest = 100 * Math.abs(view.moved[0].to - view.moved[0].from);
  const note = `${counted(length, 'point')} moved, by up to ${fixed(largest, 2)} pt`;
  return { value: 'Repaired', note, loss: largest > 1 };
});
const warnings = computed(() => [...new Set([...sight.fit.warnings, ...sight.view.warnings])]);
</script>

<template>
  <div v-if="view !== 'surface'" class="row">
    <StatTile
      :label="`${sight.underlying} spot`"
      :value="fixed(sight.view.spot, 2)"
      :note="sight.market.asOf.replace('T', ' ')"
    />
    <StatTile label="Forward" :value="fixed(chosen.forward, 2)" :note="chosen.label" />
    <StatTile label="ATM volatility" :value="`${fixed(100 * chosen.atmVol, 2)}%`" :note="chosen.label" />
    <template v-if="report">
      <StatTile
        v-if="isChain"
        label="Quotes used"
        :value="fixed(report.used, 0)"
        :note="`of ${fixed(report.quotes, 0)} in the file`"
      />
      <StatTile
        :label="isChain ? 'Inside the spread' : 'Points matched'"
        :value="`${fixed((100 * report.insideSpread) / report.used, 1)}%`"
        :note="`${counted(report.used - report.insideSpread, isChain ? 'quote' : 'point')} missed`"
      />
      <StatTile
        :label="isChain ? 'Error to mid' : 'Error to the table'"
        :value="`${fixed(100 * report.rmse, 2)} pt`"
        note="Root mean square"
      />
    </template>
    <StatTile label="Arbitrage" v-bind="arbitrage" />
  </div>
  <SurfaceView v-if="view === 'surface'" :sight="sight" />
  <TermView v-else-if="view === 'term'" :sight="sight" />
  <FutureView v-else-if="view === 'future'" v-model="chosen" :sight="sight" />
  <ArbitrageView v-else-if="view === 'arbitrage'" :sight="sight" />
  <RowsView v-else-if="view === 'rows'" :sight="sight" />
  <SmileView v-else :key="sight.fit.read.source" v-model="chosen" :sight="sight" />
  <WarningList :warnings="warnings" />
</template>

<script setup lang="ts">
import { computed } from 'vue';
import type { StressCell } from '../../../contract/engine-data.ts';
import { counted, fixed } from '../../../contract/numbers.ts';
import type { StressReport } from '../../../contract/stress.ts';
import StatTile from '../../components/StatTile.vue';
import { TERMS } from '../../components/terms.ts';
import { lookOf } from '../../state/dynamics.ts';
import type { ShownInputs } from './live-stress.ts';

const { report } = defineProps<{ inputs: ShownInputs; report: StressReport; decimals: number }>();
const emit = defineEmits<{ pick: [cell: StressCell] }>();
const finished = computed(() => report.results.filter((cell) => !cell.waiting));
const unfinished = computed(() => finished.value.length < report.results.length);
const flagged = computed(() => finished.value.filter((cell) => cell.arbitrage).length);
const charge = computed(() => report.charges?.toSorted((a, b) => b.total - a.total).at(0));
const incomplete = computed(() => (report.unpriced ? ', incomplete' : ''));
const under = (cell: Pick<StressCell, 'dynamics'>) => lookOf(cell.dynamics).label;
</script>

<template>
  <div class="row">
    <StatTile
      class="wide"
      :label="unfinished ? 'Worst so far' : `Worst cell${incomplete}`"
      :value="fixed(report.worst.pnl, decimals)"
      :loss="report.worst.pnl < 0"
      :note="`${under(report.worst)}: ${report.worst.scenario}`"
      hint="Show this cell"
      @pick="emit('pick', report.worst)"
    />
    <StatTile
      v-if="report.disagreement"
      class="wide"
      :label="unfinished ? 'Widest disagreement so far' : 'Widest disagreement'"
      :value="fixed(report.disagreement.gap, decimals)"
      :note="`${under(report.disagreement.low)} below ${under(report.disagreement.high)}: ${report.disagreement.low.scenario}`"
      hint="Show this cell"
      @pick="emit('pick', report.disagreement.low)"
    />
    <StatTile
      v-else-if="!unfinished"
      class="wide"
      label="Widest disagreement"
      value="None"
      :note="
        inputs.dynamics.length > 1
          ? 'The dynamics agree in every scenario'
          : 'Tick a second dynamics to compare'
      "
    />
    <StatTile
      v-if="charge"
      :label="`Charge${incomplete}`"
      :value="fixed(charge.total, decimals)"
      :note="under(charge)"
      :hint="TERMS.charge.meaning"
    />
    <StatTile
      :label="`Book value${incomplete}`"
      :value="fixed(report.value, decimals)"
      :note="`${counted(inputs.book.positions.length - (report.unpriced?.length ?? 0), 'position')} on ${inputs.market.asOf.slice(0, 10)}`"
    />
    <StatTile
      label="Cells with arbitrage"
      :value="inputs.draft ? '…' : fixed(flagged, 0)"
      :note="inputs.draft ? 'once the slider rests' : `of ${fixed(finished.length, 0)} shocked surfaces`"
      :hint="TERMS.arbitrage.meaning"
    />
  </div>
</template>

<style scoped>
.row > .wide {
  flex-grow: 1.7;
}
</style>

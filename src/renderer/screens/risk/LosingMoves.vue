<script setup lang="ts">
import { computed } from 'vue';
import { fixed, moneyDecimals, signed } from '../../../contract/numbers.ts';
import { MOVE_LABELS } from '../../../contract/review-text.ts';
import type { LosingMove } from '../../../contract/review.ts';
import { type ChartOption, xAxis, yAxis } from '../../charts/chart-theme.ts';
import ChartView from '../../charts/ChartView.vue';
import PanelCard from '../../components/PanelCard.vue';
import StatTile from '../../components/StatTile.vue';
import { textColumn } from '../../grid/columns.ts';
import GridPanel from '../../grid/GridPanel.vue';
import { marked, type Reviewed } from '../../review/use-review.ts';
import { lookOf } from '../../state/dynamics.ts';

type Row = { readonly id: keyof typeof MOVE_LABELS };
const ROWS = (Object.keys(MOVE_LABELS) as Row['id'][]).map((id): Row => ({ id }));

const { shown } = defineProps<{ shown: Reviewed }>();
const found = computed(() => shown.review.reverse ?? []);
const loss = computed(() => shown.inputs.reverse?.loss ?? 0);
const hundredths = (size: number) => Number((100 * size).toFixed(6));
const rounded = (size: number) => Number(hundredths(size).toPrecision(3));

function describe(move?: LosingMove): string {
  if (!move) return 'Not reached';
  const [spot, vol] = [rounded(move.spot), rounded(move.vol)];
  return (
    [spot && `spot ${signed(spot)}%`, vol && `vol ${signed(vol)} pt`].filter(Boolean).join(', ') || 'No move'
  );
}

const columns = computed(() => [
  textColumn<Row>('Move', (row) => MOVE_LABELS[row.id]),
  ...found.value.map((moves) =>
    textColumn<Row>(lookOf(moves.dynamics).label, (row) => describe(moves[row.id]), { sortable: false }),
  ),
]);

/** Today lies in the middle. */
const reach = ({ min, max }: { min: number; max: number }) => 1.2 * Math.max(-min, max, 0.01);
const centred = {
  min: (extent: { min: number; max: number }) => -reach(extent),
  max: reach,
  axisLine: { show: true, onZero: true },
  axisLabel: { showMinLabel: false, showMaxLabel: false },
};

const option = computed((): ChartOption => ({
  legend: {},
  tooltip: {},
  xAxis: { ...xAxis('Spot move, %'), ...centred },
  yAxis: { ...yAxis('Volatility, pt'), ...centred },
  series: found.value.map((moves) => ({
    type: 'scatter',
    name: lookOf(moves.dynamics).label,
    color: lookOf(moves.dynamics).colour,
    data: ROWS.flatMap(({ id }) => {
      const move = moves[id];
      return move
        ? {
            name: MOVE_LABELS[id],
            value: [rounded(move.spot), rounded(move.vol)],
            symbolSize: id === 'smallest' ? 16 : 8,
          }
        : [];
    }),
  })),
}));
</script>

<template>
  <div class="row">
    <StatTile
      v-for="{ dynamics, smallest } in found"
      :key="dynamics"
      :label="marked(lookOf(dynamics).label, shown)"
      :value="describe(smallest)"
      :note="`The smallest move that loses ${fixed(loss, moneyDecimals([loss]))}`"
    />
  </div>
  <PanelCard
    class="fill"
    title="Where the loss is reached"
    note="Today is where the axes cross. The large dots are the smallest moves"
  >
    <ChartView :option="option" label="The moves of spot and volatility that lose the amount" />
  </PanelCard>
  <GridPanel
    class="moves"
    :title="marked('Moves', shown)"
    note="The search reaches from -95% to +100% of spot, and 100 points of volatility"
    :rows="ROWS"
    :columns="columns"
  />
</template>

<style scoped>
.moves {
  flex: 0 0 186px;
}
</style>

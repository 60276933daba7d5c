<script setup lang="ts">
import { computed } from 'vue';
import { fixed } from '../../../contract/numbers.ts';
import { type ChartOption, pnlAxis, ruleAt, spotMoveAxis } from '../../charts/chart-theme.ts';
import ChartView from '../../charts/ChartView.vue';
import PanelCard from '../../components/PanelCard.vue';
import { lineOf } from '../../state/dynamics.ts';
import { useTheme } from '../../state/theme.ts';
import { describeVol } from '../../components/shock-controls.ts';
import { amountAt, type Layer, locate, type Selection, type StressTable } from './stress-table.ts';

const { table, layer, relative, decimals } = defineProps<{
  table: StressTable;
  layer: Layer;
  relative: boolean;
  decimals: number;
}>();
const selection = defineModel<Selection>({ required: true });
const theme = useTheme();

const spotted = computed(() => locate(layer, selection.value.scenario));
const row = computed(() => spotted.value?.row ?? layer.vols.length >> 1);
const note = computed(() =>
  [`volatility ${describeVol(table.cells[table.dynamics[0]][layer.scenarios[row.value][0]])}`, layer.label]
    .filter(Boolean)
    .join(', '),
);

const option = computed((): ChartOption => {
  const marked =
    spotted.value && ruleAt(100 * layer.spots[spotted.value.column], '', theme.palette.roles.muted);
  return {
    // Its labels are short, and making room for them would lay them out twice.
    grid: { outerBoundsMode: 'none' },
    xAxis: spotMoveAxis(),
    yAxis: pnlAxis(relative ? 'Difference' : 'P&L'),
    tooltip: {
      trigger: 'axis',
      valueFormatter: (pnl) => (typeof pnl === 'number' ? fixed(pnl, decimals) : '…'),
    },
    series: table.dynamics.map((name, i) => ({
      ...lineOf(name),
      id: name,
      markLine: (i === 0 && marked) || { data: [] },
      symbol: layer.spots.length === 1 ? 'circle' : 'none',
      data: layer.scenarios[row.value].map((scenario, column) => [
        100 * layer.spots[column],
        amountAt(table, name, scenario, relative),
      ]),
    })),
  };
});

function pick(move: number): void {
  const distances = layer.spots.map((spot) => Math.abs(100 * spot - move));
  const scenario = layer.scenarios[row.value][distances.indexOf(Math.min(...distances))];
  selection.value = { ...selection.value, scenario };
}
</script>

<template>
  <PanelCard title="Across spot" :note="`At ${note}`">
    <ChartView :option="option" steady label="P&L against spot under each dynamics" @pick="pick" />
  </PanelCard>
</template>

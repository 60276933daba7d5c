<script setup lang="ts">
import { computed } from 'vue';
import type { CellPosition, Position, StressCell } from '../../../contract/engine-data.ts';
import { fixed } from '../../../contract/numbers.ts';
import { call } from '../../api/call.ts';
import CalculationView from '../../components/CalculationView.vue';
import PanelCard from '../../components/PanelCard.vue';
import { describeContract } from '../../../contract/contract-text.ts';
import { numberColumn, percent, pnlColumn, textColumn } from '../../grid/columns.ts';
import DataGrid from '../../grid/DataGrid.vue';
import { useCalculation } from '../../state/calculation.ts';
import { lookOf } from '../../state/dynamics.ts';
import { shockOf } from '../../components/shock-controls.ts';
import { sum } from '../../values/lists.ts';
import type { ShownInputs } from './live-stress.ts';

type Row = Partial<CellPosition> & Pick<CellPosition, 'id' | 'pnl'> & { readonly position?: Position };

const { inputs, leftOut, cell, decimals } = defineProps<{
  inputs: ShownInputs;
  /** The ids of the positions that cannot be priced. */
  leftOut?: readonly string[];
  cell: StressCell;
  decimals: number;
}>();

/** An interim report brings the same cell as another object. */
const wanted = computed((last?: Pick<ShownInputs, 'market' | 'book'> & { cell: StressCell }) =>
  last?.market === inputs.market &&
  last.book === inputs.book &&
  JSON.stringify(last.cell) === JSON.stringify(cell)
    ? last
    : { market: inputs.market, book: inputs.book, cell },
);
const explanation = useCalculation(
  () => wanted.value,
  async ({ market, book, cell }, control): Promise<Row[]> => {
    const lines = await call(
      'explainCell',
      { market, book, without: leftOut, shock: shockOf(cell), dynamics: cell.dynamics },
      control,
    );
    const positions = new Map(book.positions.map((position) => [position.id, position]));
    return lines.map((line) => ({ ...line, position: positions.get(line.id) }));
  },
  // While a slider moves, the charts come first.
  () => inputs.draft === true,
);

/** The cell that the rows belong to, which lags the selection while they are worked out. */
const shown = computed(() => explanation.result?.input.cell ?? cell);
const total = computed(() => ({
  id: 'Total',
  pnl: sum(explanation.result?.output.map(({ pnl }) => pnl) ?? []),
}));
const flags = computed(() =>
  [
    ...(shown.value.arbitrage ?? []).map(
      ({ underlying, kind, strike, expiry }) =>
        `${underlying} has ${kind} arbitrage near strike ${fixed(strike, 2)} at ${fixed(expiry, 2)} years.`,
    ),
    ...(shown.value.floored ? ['A volatility was held at its floor.'] : []),
  ].join(' '),
);

const quantityDecimals = computed(() =>
  inputs.book.positions.every(({ quantity = 1 }) => Number.isInteger(quantity)) ? 0 : 2,
);
const columns = computed(() => [
  textColumn<Row>('Position', (row) => row.id, {
    flex: 2,
    minWidth: 120,
    tooltipValueGetter: ({ data }) => data?.position && describeContract(data.position),
  }),
  numberColumn<Row>(
    'Quantity',
    (row) => row.position && (row.position.quantity ?? 1),
    quantityDecimals.value,
    { minWidth: 66 },
  ),
  numberColumn<Row>('Vol %', (row) => percent(row.vol), 2, { minWidth: 54 }),
  numberColumn<Row>('→ Vol %', (row) => percent(row.shockedVol), 2, {
    minWidth: 66,
    headerTooltip: 'Volatility in the scenario',
  }),
  numberColumn<Row>('Price', (row) => row.price, 2, { minWidth: 70 }),
  numberColumn<Row>('→ Price', (row) => row.shockedPrice, 2, {
    minWidth: 70,
    headerTooltip: 'Price in the scenario',
  }),
  pnlColumn<Row>('P&L', (row) => row.pnl, decimals, { minWidth: 92, initialSort: 'asc' }),
]);
</script>

<template>
  <PanelCard title="Behind the cell" :note="`${lookOf(shown.dynamics).label}: ${shown.scenario}`">
    <CalculationView :of="explanation">
      <DataGrid
        v-if="explanation.result"
        :rows="explanation.result.output"
        :columns="columns"
        :total="total"
      />
    </CalculationView>
    <p v-if="flags" class="warning clipped" :title="flags">{{ flags }}</p>
  </PanelCard>
</template>

<style scoped>
p {
  flex: none;
  padding: 3px 8px;
  border-top: 1px solid var(--line);
  font-size: 11px;
}
</style>

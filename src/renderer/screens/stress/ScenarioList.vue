<script setup lang="ts">
import type { GridOptions } from 'ag-grid-community';
import { computed } from 'vue';
import type { StressCell } from '../../../contract/engine-data.ts';
import { signed } from '../../../contract/numbers.ts';
import type { ReportCell } from '../../../contract/stress.ts';
import { numberColumn, pnlColumn, textColumn } from '../../grid/columns.ts';
import DataGrid from '../../grid/DataGrid.vue';
import { lookOf } from '../../state/dynamics.ts';
import { describeBackdrop, describeVol } from '../../components/shock-controls.ts';
import type { Selection, StressTable } from './stress-table.ts';

interface Row {
  readonly id: string;
  /** One for each dynamics. */
  readonly cells: readonly ReportCell[];
}

const { table, decimals } = defineProps<{ table: StressTable; decimals: number }>();
const selection = defineModel<Selection>({ required: true });

const rows = computed(() =>
  table.cells[table.dynamics[0]].map((_, i): Row => ({
    id: String(i),
    cells: table.dynamics.map((name) => table.cells[name][i]),
  })),
);

const pnlOf = (cell?: ReportCell) => (cell?.waiting ? undefined : cell?.pnl);

function gapOf({ cells }: Row): number | undefined {
  if (cells.some(({ waiting }) => waiting)) return undefined;
  const pnls = cells.map(({ pnl }) => pnl);
  return Math.max(...pnls) - Math.min(...pnls);
}

function flagsOf({ cells }: Row): string {
  const flags = [
    cells.some((cell) => cell.arbitrage) && 'arbitrage',
    cells.some((cell) => cell.floored) && 'floored',
  ];
  return flags.filter(Boolean).join(', ');
}

function describeMove(cell: StressCell): string {
  const vol = cell.surface ? 'the whole surface' : cell.vol !== 0 && `vol ${describeVol(cell)}`;
  const varies = (cell.betas ?? cell.underlyings) && 'varies by underlying';
  return [`spot ${signed(Number((100 * cell.spot).toFixed(2)))}%`, vol, describeBackdrop(cell), varies]
    .filter(Boolean)
    .join(', ');
}

const columns = computed(() => [
  textColumn<Row>('Scenario', (row) => row.cells[0].scenario, { flex: 2, minWidth: 160 }),
  textColumn<Row>('Move', ({ cells: [cell] }) => describeMove(cell), {
    flex: 2,
    minWidth: 180,
    sortable: false,
    // A grid's scenarios are named by their moves.
    hide: table.layers.flatMap((layer) => layer.scenarios.flat()).length === rows.value.length,
  }),
  textColumn('Flags', flagsOf, { cellClass: 'warning' }),
  ...table.dynamics.map((name, i) =>
    pnlColumn<Row>(lookOf(name).label, (row) => pnlOf(row.cells[i]), decimals, { colId: name, minWidth: 96 }),
  ),
  numberColumn('Gap', gapOf, decimals, { headerTooltip: 'The highest P&L less the lowest', minWidth: 90 }),
]);

const options: GridOptions<Row> = {
  onCellFocused({ api, rowIndex, column }) {
    const row = rowIndex === null ? undefined : api.getDisplayedRowAtIndex(rowIndex);
    const name = typeof column === 'string' ? column : column?.getColId();
    const dynamics = table.dynamics.find((candidate) => candidate === name) ?? selection.value.dynamics;
    if (row) selection.value = { dynamics, scenario: Number(row.id) };
  },
};
</script>

<template>
  <DataGrid :rows="rows" :columns="columns" :current="String(selection.scenario)" :options="options" />
</template>

import type { GridApi, IRowNode } from 'ag-grid-community';

/** A spreadsheet would run text that starts like a formula, and split it at a tab or a line's end. */
function cellText(value: unknown): string {
  if (typeof value === 'number') return String(Number(value.toPrecision(12)));
  const text = typeof value === 'string' ? value.replace(/\s+/g, ' ').trim() : '';
  return /^[=+\-@"]/.test(text) ? `'${text}` : text;
}

/** The selected rows where several can be selected, and otherwise all, in the order shown. */
export function copiedRows<Row>(grid: GridApi<Row>): { rows: Row[]; text: string } {
  const shown = Array.from(
    { length: grid.getDisplayedRowCount() },
    (_, i) => grid.getDisplayedRowAtIndex(i) as IRowNode<Row>,
  );
  const selection = grid.getGridOption('rowSelection');
  const selected =
    typeof selection === 'object' && selection.mode === 'multiRow'
      ? shown.filter((node) => node.isSelected())
      : [];
  const nodes = selected.length > 0 ? selected : shown;
  // A spreadsheet has room for the hidden columns too.
  const columns = grid.getAllGridColumns();
  const lines = [
    columns.map((column) => cellText(column.getColDef().headerName)),
    ...nodes.map((rowNode) => columns.map((colKey) => cellText(grid.getCellValue({ rowNode, colKey })))),
  ];
  return {
    rows: nodes.flatMap(({ data }) => data ?? []),
    text: lines.map((line) => line.join('\t')).join('\n'),
  };
}

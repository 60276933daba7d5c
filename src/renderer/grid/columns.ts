import type { ColDef } from 'ag-grid-community';
import { fixed } from '../../contract/numbers.ts';

export function textColumn<Row>(
  headerName: string,
  read: (row: Row) => string | undefined,
  more: ColDef<Row> = {},
): ColDef<Row> {
  return {
    colId: headerName,
    headerName,
    flex: 1,
    minWidth: 60,
    valueGetter: ({ data }) => data && read(data),
    ...more,
  };
}

/** Aligned right with a fixed number of decimals, and blank where there is no value. */
export function numberColumn<Row>(
  headerName: string,
  read: (row: Row) => number | undefined,
  decimals: number,
  more: ColDef<Row> = {},
): ColDef<Row> {
  return {
    ...textColumn<Row>(headerName, () => undefined),
    type: 'rightAligned',
    valueGetter: ({ data }) => data && read(data),
    valueFormatter: ({ value }) => (typeof value === 'number' ? fixed(value, decimals) : ''),
    getQuickFilterText: () => '',
    ...more,
  };
}

/** A number column that marks losses. */
export function pnlColumn<Row>(
  headerName: string,
  read: (row: Row) => number | undefined,
  decimals: number,
  more: ColDef<Row> = {},
): ColDef<Row> {
  const cellClassRules = { loss: ({ value }: { value: unknown }) => Number(value) <= -0.5 * 10 ** -decimals };
  return numberColumn(headerName, read, decimals, { cellClassRules, ...more });
}

/** A decimal as a percentage, where there is one. */
export function percent(value: number | undefined): number | undefined {
  return value === undefined ? undefined : 100 * value;
}

/** Where a row has a reason for lacking its figures, this column shows it, across `span` columns. */
export function spanningReason<Row>(
  reasonOf: (row: Row) => string | undefined,
  span: number,
  cellClass = 'warning',
): ColDef<Row> {
  const reason = ({ data }: { data?: Row }) => data && reasonOf(data);
  return {
    colSpan: (cell) => (reason(cell) === undefined ? 1 : span),
    tooltipValueGetter: reason,
    cellRendererSelector(cell) {
      const textContent = reason(cell);
      if (textContent === undefined) return undefined;
      const className = `reason clipped ${cellClass}`;
      return { component: () => Object.assign(document.createElement('div'), { textContent, className }) };
    },
  };
}

import type { ColDef, ValueFormatterParams, ValueGetterParams } from 'ag-grid-community';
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

/** Where a row has a reason for lacking its figures, `column` shows it instead, across `span` columns. */
export function withReason<Row>(
  column: ColDef<Row>,
  reasonOf: (row: Row) => string | undefined,
  span: number,
  tone: 'warning' | 'muted',
): ColDef<Row> {
  const reason = ({ data }: { data?: Row }) => data && reasonOf(data);
  const { valueFormatter } = column;
  return {
    ...column,
    colSpan: (cell) => (reason(cell) === undefined ? 1 : span),
    tooltipValueGetter: reason,
    cellClassRules: { [`reason ${tone}`]: (cell) => reason(cell) !== undefined },
    valueFormatter: (cell) =>
      reason(cell) ??
      (typeof valueFormatter === 'function' ? valueFormatter(cell) : String(cell.value ?? '')),
  };
}

const widthOf = (text: string) => Math.ceil(15 + 7.8 * text.length - 4 * (text.match(/[.,]/g)?.length ?? 0));

/** The width that a column needs to show each of some figures whole, in pixels. */
export function widthFor(values: readonly (number | undefined)[], decimals: number, least = 0): number {
  return Math.max(least, ...values.map((value) => widthOf(fixed(value ?? 0, decimals))));
}

/** The least width at which a column cuts none of its figures short. */
export function widthNeeded<Row>(
  column: ColDef<Row>,
  rows: readonly (Row | undefined)[],
): number | undefined {
  const { valueGetter, valueFormatter, minWidth = 0 } = column;
  if (typeof valueGetter !== 'function' || typeof valueFormatter !== 'function') return column.minWidth;
  let [low, high] = [Infinity, -Infinity];
  for (const data of rows) {
    const value: unknown = valueGetter({ data } as ValueGetterParams<Row>);
    if (typeof value === 'number') [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  const texts = [low, high]
    .filter(Number.isFinite)
    .map((value) => valueFormatter({ value } as ValueFormatterParams<Row>));
  return Math.max(minWidth, ...texts.map(widthOf));
}

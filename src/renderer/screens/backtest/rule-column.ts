import type { ColDef } from 'ag-grid-community';
import { textColumn } from '../../grid/columns.ts';
import { useHistory } from '../../state/history.ts';

export function ruleColumn<Row extends { readonly rule: string }>(): ColDef<Row> {
  const { ruleOf } = useHistory();
  return textColumn<Row>('Rule', ({ rule }) => ruleOf(rule).label, {
    minWidth: 140,
    tooltipValueGetter: ({ data }) => data && ruleOf(data.rule).description,
  });
}

/** A grid's rows, one for each rule. */
export function byRule<Row extends { readonly rule: string }>(
  rows: readonly Row[],
): (Row & { id: string })[] {
  return rows.map((row) => ({ ...row, id: row.rule }));
}

/** Enough decimals to tell errors of about this size apart. */
export function errorDecimals(size: number): number {
  return size >= 0.5 ? 3 : 4;
}

import type { Row, Sheet } from '../../table/sheet.ts';
import type { Cell } from '../../values/cell.ts';

/** Cuts a broker's export into plain tables of positions, or gives `undefined` if it is not that broker's. */
export type Broker = (sheet: Sheet) => Sheet[] | undefined;

/** Each header with the rows below it, up to the next. Rows before the first header belong to none. */
export function sectionsOf(rows: readonly Row[], isHeader: (row: Row) => boolean): Row[][] {
  const sections: Row[][] = [];
  for (const row of rows) {
    if (isHeader(row)) sections.push([]);
    sections.at(-1)?.push(row);
  }
  return sections;
}

/** A section as a sheet of its own, with a first column for a value that the export states only once. */
export function withColumn(sheet: Sheet, section: readonly Row[], heading: string, value: Cell): Sheet {
  return {
    ...sheet,
    rows: section.map(({ line, cells }, i) => ({ line, cells: [i === 0 ? heading : value, ...cells] })),
  };
}

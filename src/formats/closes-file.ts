import { InputError } from '../engine/input-error.ts';
import { listingOf } from './listings.ts';
import { MARKET_COLUMNS } from './market-columns.ts';
import type { SourceFile } from './source-file.ts';
import { Captions } from './table/captions.ts';
import { rowsOfUnderlying } from './table/choose.ts';
import type { ColumnRule } from './table/columns.ts';
import { readTableFile } from './table/first-match.ts';
import { filledCells, isFilled } from './table/rows.ts';
import { findTable, type Table, type TableKind, type TableOptions } from './table/table.ts';
import { isDate } from './values/dates.ts';
import { rowsNamed } from './wording.ts';

export interface ClosesOptions extends TableOptions {
  /** Picks one underlying from a file of several. */
  readonly underlying?: string;
}

export interface ClosesFile {
  /** From the rows, the titles or the file's name, if any gives it. */
  readonly underlying: string | undefined;
  /** Oldest first, one a day. */
  readonly closes: readonly { readonly date: string; readonly close: number }[];
  readonly warnings: string[];
}

const VOCABULARY = {
  lastTrade: MARKET_COLUMNS.lastTrade,
  date: {
    ...MARKET_COLUMNS.date,
    headings: `${MARKET_COLUMNS.date.headings} observationdate`,
    byContent: true,
  },
  close: {
    headings: `close closeprice closingprice closelast pxlast last lastprice cloture dernier schluss schlusskurs cierre
      adjclose adjustedclose spot price value level`,
  },
  underlying: MARKET_COLUMNS.underlying,
} as const satisfies Record<string, ColumnRule>;

type Meaning = keyof typeof VOCABULARY;
export type ClosesTable = Table<Meaning>;

const NOT_A_CLOSE = /open|high|low|volume|div|change|return/i;

/** Beside a date, a lone column is the close, since it is often named for the index. */
export const CLOSES: TableKind<Meaning> = {
  vocabulary: VOCABULARY,
  isComplete: (columns, header) =>
    Boolean(
      columns.date &&
      (columns.close ??
        (filledCells(header).length === 2 &&
          !header.cells.some((cell) => isDate(cell) || NOT_A_CLOSE.test(String(cell))))),
    ),
};

function withLoneColumn(table: ClosesTable): ClosesTable {
  const lone = table.header.cells.findIndex(
    (cell, column) => isFilled(cell) && column !== table.columns.date?.[0],
  );
  return table.has('close') ? table : table.withColumns({ date: table.columns.date, close: [lone] });
}

export function readCloses(found: ClosesTable, options: ClosesOptions): ClosesFile {
  const table = withLoneColumn(found);
  const { records, warnings } = table.records();
  const { underlying, rows } = rowsOfUnderlying(table, records, options.underlying);
  const byDate = new Map<string, number>();
  const lines = { blank: [] as number[], moved: [] as number[], repeated: [] as number[] };
  for (const row of rows) {
    const stated = table.date(row, 'date') ?? table.missing(row, 'date');
    const traded = table.date(row, 'lastTrade') ?? stated;
    const date = traded < stated ? traded : stated;
    const close = table.number(row, 'close');
    if (close !== undefined && close <= 0)
      throw table.fault(row, 'not a price', `the close is ${close}. Correct it, or leave it blank.`);
    if (date !== stated) lines.moved.push(row.line);
    if (close === undefined) lines.blank.push(row.line);
    else if (!byDate.has(date)) byDate.set(date, close);
    else if (byDate.get(date) === close || date !== stated) lines.repeated.push(row.line);
    else throw table.fault(row, 'two closes', `gives a second close for ${date}. Keep one.`);
  }
  if (byDate.size === 0) throw new InputError(`${table.sheet.name}: has no closes. Export it again.`);
  if (lines.blank.length > 0) warnings.push(`There is no close in ${rowsNamed(lines.blank)}.`);
  if (lines.moved.length > 0)
    warnings.push(`The day of the last trade is taken as the date in ${rowsNamed(lines.moved)}.`);
  if (lines.repeated.length > 0)
    warnings.push(`Left out the repeat of a day in ${rowsNamed(lines.repeated)}.`);

  const named =
    underlying ?? new Captions(table.sheet.name, table.titles, table.notation).underlying()?.value;
  const closes = [...byDate]
    .map(([date, close]) => ({ date, close }))
    .sort((a, b) => (a.date < b.date ? -1 : 1));
  return { underlying: named && listingOf(named).underlying, closes, warnings };
}

export function readClosesFile(file: SourceFile, options: ClosesOptions = {}): Promise<ClosesFile> {
  return readTableFile(file, 'Daily closes need a date and a close.', options, (sheet) => {
    const table = findTable(sheet, CLOSES, options);
    return table && (() => readCloses(table, options));
  });
}

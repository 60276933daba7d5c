import type { DividendData } from '../engine/market/market-data.ts';
import { MARKET_COLUMNS } from './market-columns.ts';
import type { SourceFile } from './source-file.ts';
import { rowsOfUnderlying } from './table/choose.ts';
import type { ColumnRule } from './table/columns.ts';
import { readTableFile } from './table/first-match.ts';
import { findTable, type Table, type TableKind, type TableOptions } from './table/table.ts';
import { timeReader } from './table/time-reader.ts';
import { hasPercentSign } from './values/numbers.ts';
import { rowsNamed } from './wording.ts';

export interface DividendOptions extends TableOptions {
  /** Picks one underlying from a file of several. */
  readonly underlying?: string;
}

export interface DividendFile {
  readonly underlying: string | undefined;
  /** In the file's order. Past dividends are kept. */
  readonly dividends: readonly DividendData[];
  readonly warnings: string[];
}

const VOCABULARY = {
  exDate: {
    headings:
      'exdate exdividenddate exdivdate exeffdate exdividend exdiv exday extag detachement date time datum years',
  },
  amount: {
    headings:
      'amount cashamount dividendamount dividend dividends dividendpershare grossamount dps div cash dividende montant betrag',
  },
  underlying: MARKET_COLUMNS.underlying,
} as const satisfies Record<string, ColumnRule>;

type Meaning = keyof typeof VOCABULARY;

export const DIVIDENDS: TableKind<Meaning> = {
  vocabulary: VOCABULARY,
  isComplete: (columns) => Boolean(columns.exDate && columns.amount),
};

function readDividends(table: Table<Meaning>, options: DividendOptions): DividendFile {
  const { records, warnings } = table.records();
  const { underlying, rows } = rowsOfUnderlying(table, records, options.underlying);
  const entries = rows.map((row) => {
    const time =
      table.read(row, 'exDate', timeReader(table.notation), 'a date') ?? table.missing(row, 'exDate');
    const amount = table.number(row, 'amount') ?? table.missing(row, 'amount');
    if (amount < 0 || hasPercentSign(table.cell(row, 'amount') ?? '')) {
      throw table.fault(
        row,
        'not an amount',
        `the dividend is ${table.cell(row, 'amount')}. Give the cash paid on one share.`,
      );
    }
    return { line: row.line, time, amount };
  });
  // A history of prices may carry a dividend column that is zero on most days.
  const paid = entries.filter(({ amount }) => amount > 0);
  if (paid.length < entries.length)
    warnings.push(
      `Nothing is paid in ${rowsNamed(entries.filter(({ amount }) => amount === 0).map(({ line }) => line))}.`,
    );
  for (const [time, same] of Map.groupBy(paid, (entry) => entry.time)) {
    if (same.length > 1)
      warnings.push(
        `The dividends in ${rowsNamed(same.map(({ line }) => line))} all go ex on ${time}, and all count.`,
      );
  }
  return { underlying, dividends: paid.map(({ time, amount }) => ({ time, amount })), warnings };
}

export function readDividendFile(file: SourceFile, options: DividendOptions = {}): Promise<DividendFile> {
  return readTableFile(file, 'Dividends need an ex-date and an amount.', options, (sheet) => {
    const table = findTable(sheet, DIVIDENDS, options);
    return table && (() => readDividends(table, options));
  });
}

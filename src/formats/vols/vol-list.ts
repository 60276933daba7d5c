import { CONTRACT_COLUMNS, readRight } from '../contract-columns.ts';
import { MARKET_COLUMNS } from '../market-columns.ts';
import type { MarketOptions } from '../market-options.ts';
import { Captions } from '../table/captions.ts';
import { chooseOne, rowsOfUnderlying } from '../table/choose.ts';
import type { ColumnRule } from '../table/columns.ts';
import type { Row } from '../table/sheet.ts';
import type { Table, TableKind } from '../table/table.ts';
import { rowsNamed } from '../wording.ts';
import type { PlacedCell, VolPoints } from './vol-points.ts';

const VOCABULARY = {
  right: CONTRACT_COLUMNS.right,
  expiry: {
    headings: `${CONTRACT_COLUMNS.expiry.headings} tenor term t ttm years time days dte daystoexpiry months`,
  },
  strike: {
    headings: `${CONTRACT_COLUMNS.strike.headings} strike% moneyness moneyness% ks delta calldelta putdelta`,
  },
  vol: {
    headings: `impliedvolatility impliedvol implvolatility implvol iv ivol midiv markiv volatility vol sigma
      impliedvolatility% impliedvol% iv% volatility% vol%`,
  },
  ...MARKET_COLUMNS,
} as const satisfies Record<string, ColumnRule>;

type Meaning = keyof typeof VOCABULARY;

/** One volatility in each row, beside its expiry and strike. */
export const VOL_LIST: TableKind<Meaning> = {
  vocabulary: VOCABULARY,
  isComplete: (columns) => Boolean(columns.expiry && columns.strike && columns.vol),
};

export function readVolList(table: Table<Meaning>, options: MarketOptions): VolPoints {
  const { name } = table.sheet;
  const { records, notes, warnings } = table.records();
  const own = rowsOfUnderlying(table, records, options.underlying);
  const days = Map.groupBy(own.rows, (row) => table.date(row, 'date') ?? '');
  const date = days.size > 1 ? chooseOne(name, 'date', days.keys(), options.date) : [...days.keys()][0];
  const rows = days.get(date) ?? [];

  const placed = (row: Row, meaning: Meaning): PlacedCell => ({
    cell: table.cell(row, meaning) ?? table.missing(row, meaning),
    line: row.line,
    column: table.columns[meaning]?.[0],
  });
  const gaps = rows.filter((row) => table.cell(row, 'vol') === undefined).map(({ line }) => line);
  if (gaps.length > 0) warnings.push(`There is no volatility in ${rowsNamed(gaps)}.`);
  const withSpot = rows.find((row) => table.cell(row, 'spot') !== undefined) ?? rows[0];
  return {
    points: rows
      .filter((row) => table.cell(row, 'vol') !== undefined)
      .map((row) => ({
        expiry: placed(row, 'expiry'),
        strike: placed(row, 'strike'),
        vol: placed(row, 'vol'),
        right: readRight(table, row),
      })),
    notation: table.notation,
    captions: new Captions(name, [...table.titles, ...notes], table.notation),
    expiryHeading: table.heading('expiry'),
    strikeHeading: table.heading('strike'),
    stated: { underlying: own.underlying, date: date || undefined, spot: table.number(withSpot, 'spot') },
    warnings,
  };
}

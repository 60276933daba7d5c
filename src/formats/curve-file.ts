import { InputError, within } from '../engine/input-error.ts';
import { addDays, yearsFrom } from '../engine/market/dates.ts';
import { zeroRatesFromPar, type RatePoint } from '../engine/market/par-yields.ts';
import { tidyDecimal } from '../engine/math/decimals.ts';
import { checkLimit, HIGHEST_BARE_RATE } from './limits.ts';
import { MARKET_COLUMNS } from './market-columns.ts';
import { checkMarketOptions } from './market-options.ts';
import { OptionNeededError } from './option-needed.ts';
import type { SourceFile } from './source-file.ts';
import type { ColumnRule } from './table/columns.ts';
import { readTableFile } from './table/first-match.ts';
import type { Row } from './table/sheet.ts';
import { findTable, type Table, type TableKind, type TableOptions } from './table/table.ts';
import { timeReader } from './table/time-reader.ts';
import { hasPercentSign } from './values/numbers.ts';
import { parseTenor, unitsPerYear } from './values/tenors.ts';
import { quoted } from './wording.ts';

export interface CurveOptions extends TableOptions {
  /** Picks the day from a history, and is the day from which dated maturities are counted. */
  readonly date?: string;
}

export interface CurveFile {
  /** Continuously compounded zero rates, as a market's `rate` takes them. */
  readonly rate: readonly RatePoint[];
  readonly date: string | undefined;
  readonly warnings: string[];
}

const VOCABULARY = {
  maturity: {
    headings: 'tenor maturity maturitydate term time years t days months pillar expiry echeance laufzeit',
  },
  date: MARKET_COLUMNS.date,
  zeroRate: { headings: 'zerorate zerorate% zero zero% zeroyield spotrate spotrate% rate rate% taux zins r' },
  discountFactor: { headings: 'discountfactor discount df' },
  parYield: { headings: 'paryield paryield% parrate parrate% par yield yield% ytm' },
} as const satisfies Record<string, ColumnRule>;

type Meaning = keyof typeof VOCABULARY;
type CurveTable = Table<Meaning>;
const QUOTATIONS = ['zeroRate', 'discountFactor', 'parYield'] as const;

function tenorColumns({ cells }: Row): { column: number; time: number }[] {
  return cells.flatMap((cell, column) => {
    const time = parseTenor(cell);
    return time ? [{ column, time }] : [];
  });
}

/** A row for each maturity, or, as the US Treasury has it, a row for each day and a column for each tenor. */
export const CURVE: TableKind<Meaning> = {
  vocabulary: VOCABULARY,
  isComplete: (columns, header) =>
    tenorColumns(header).length > 1 ||
    Boolean((columns.maturity ?? columns.date) && QUOTATIONS.some((name) => columns[name])),
};

const NEEDS = 'A curve needs a maturity, with a zero rate, a par yield or a discount factor.';
const MOST_STALE_DAYS = 7;

/** The rows of the latest day up to the one wanted, since bond markets have holidays of their own. */
function rowsOfDay(
  table: CurveTable,
  rows: readonly Row[],
  wanted: string | undefined,
  warnings: string[],
): { date: string | undefined; rows: readonly Row[] } {
  if (!table.has('date')) return { date: wanted, rows };
  const days = Map.groupBy(rows, (row) => table.date(row, 'date') ?? table.missing(row, 'date'));
  const dates = [...days.keys()].sort();
  const date = dates.findLast((day) => !wanted || day <= wanted);
  if (!date || (wanted && date < addDays(wanted, -MOST_STALE_DAYS))) {
    const span = `runs from ${dates[0]} to ${dates.at(-1)}`;
    throw new OptionNeededError(
      'date',
      `${table.sheet.name}: ${span}, and has no curve in the week up to ${wanted}.`,
    );
  }
  if (date !== wanted && (wanted || dates.length > 1))
    warnings.push(`The curve is that of ${date}, the latest${wanted ? ` up to ${wanted}` : ''}.`);
  return { date, rows: days.get(date) ?? [] };
}

/** One quotation's row, and the view of the table in which `meaning` is its column. */
interface Entry {
  readonly table: CurveTable;
  readonly row: Row;
  readonly time: number;
}

function maturityOf(table: CurveTable, row: Row, date: string | undefined): number {
  const readTime = timeReader(table.notation, unitsPerYear(table.heading('maturity')));
  const time =
    table.read(row, 'maturity', readTime, 'a tenor, a date or a number of years') ??
    table.missing(row, 'maturity');
  if (typeof time === 'number') return time;
  if (!date)
    throw new OptionNeededError(
      'date',
      `${table.place(row)}: the maturity is a date, but the curve has none of its own.`,
    );
  return yearsFrom(date, time);
}

function isInPercent(views: readonly CurveTable[], rows: readonly Row[], meaning: Meaning): boolean {
  const isLarge = (view: CurveTable, row: Row) =>
    !hasPercentSign(view.cell(row, meaning) ?? '') &&
    Math.abs(view.number(row, meaning) ?? 0) > HIGHEST_BARE_RATE;
  return views.some((view) => view.heading(meaning).includes('%') || rows.some((row) => isLarge(view, row)));
}

function pointsOf(
  entries: readonly Entry[],
  meaning: Meaning,
  inPercent: boolean,
  warnings: string[],
): RatePoint[] {
  const points: RatePoint[] = [];
  for (const { table, row, time } of entries.toSorted((a, b) => a.time - b.time)) {
    const value = table.number(row, meaning);
    if (value === undefined || time <= 0) {
      warnings.push(
        `Left out ${quoted(table.heading(meaning))} in row ${row.line}: it is ${value === undefined ? 'blank' : 'not in the future'}.`,
      );
      continue;
    }
    if (points.at(-1)?.time === time)
      throw table.fault(row, 'repeated maturity', 'gives a maturity a second time. Keep one.');
    const scale = inPercent && !hasPercentSign(table.cell(row, meaning) ?? '') ? 100 : 1;
    const rate = meaning === 'discountFactor' ? -Math.log(value) / time : tidyDecimal(value / scale);
    if (!(Math.abs(rate) < 1))
      throw table.fault(row, 'absurd rate', `${value} means a rate beyond 100%. Correct it.`);
    points.push({ time, rate });
  }
  return points;
}

function readCurve(found: CurveTable, options: CurveOptions): CurveFile {
  const tenors = tenorColumns(found.header);
  const isWide = tenors.length > 1;
  // In a list with no other maturity, the dates are the maturities.
  const table =
    isWide || found.has('maturity')
      ? found
      : found.withColumns({ ...found.columns, maturity: found.columns.date, date: undefined });
  const { records, warnings } = table.records();
  const { date, rows } = rowsOfDay(table, records, options.date, warnings);
  const saysZero = table.titles.some((row) => /zero|spot rate/i.test(row.cells.join()));
  const meaning = QUOTATIONS.find((name) => table.has(name)) ?? (saysZero ? 'zeroRate' : 'parYield');
  const views = isWide ? tenors.map(({ column }) => table.withColumns({ [meaning]: [column] })) : [table];
  const entries = rows.flatMap((row) =>
    views.map((view, i) => ({
      table: view,
      row,
      time: isWide ? tenors[i].time : maturityOf(table, row, date),
    })),
  );
  checkLimit('curvePoints', entries.length, table.sheet.name);

  const inPercent = meaning !== 'discountFactor' && isInPercent(views, records, meaning);
  const points = pointsOf(entries, meaning, inPercent, warnings);
  if (points.length === 0) throw new InputError(`${table.sheet.name}: has no rates. Fill them in.`);
  if (meaning !== 'discountFactor') {
    const sort =
      meaning === 'parYield' ? 'par yields with half-yearly coupons' : 'continuously compounded zero rates';
    warnings.push(`The figures are read as ${sort}${inPercent ? ', in percent' : ''}.`);
  }
  const rate = meaning === 'parYield' ? within(table.sheet.name, () => zeroRatesFromPar(points)) : points;
  return { rate, date, warnings };
}

/** Reads zero rates, par yields or discount factors, and gives zero rates. */
export function readCurveFile(file: SourceFile, options: CurveOptions = {}): Promise<CurveFile> {
  return readTableFile(file, NEEDS, options, (sheet) => {
    checkMarketOptions(options);
    const table = findTable(sheet, CURVE, options);
    return table && (() => readCurve(table, options));
  });
}

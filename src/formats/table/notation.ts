import { memoized } from '../memoized.ts';
import { OptionNeededError } from '../option-needed.ts';
import type { Cell } from '../values/cell.ts';
import { dateReadings, type DateOrder } from '../values/dates.ts';
import { numberReadings, type DecimalMark } from '../values/numbers.ts';
import { quoted } from '../wording.ts';
import type { Row, Sheet } from './sheet.ts';

export interface NotationOptions {
  readonly dateOrder?: DateOrder;
  readonly decimal?: DecimalMark;
}

/** Where a cell is. A value from a title or the file's name has no column. */
export interface Place {
  readonly line?: number;
  readonly column?: number;
}

/** Two ways to write one kind of value, and how to tell which a sheet uses. */
interface Dialects<Dialect extends string, Value> {
  readonly option: keyof NotationOptions;
  readonly names: readonly [Dialect, Dialect];
  readonly readings: (cell: Cell) => Partial<Record<Dialect, Value>>;
  /** A quick test that every cell passes which fits one dialect alone. */
  readonly telling: RegExp;
  readonly given: Dialect | undefined;
  /** The dialect of a cell when nothing in the sheet speaks for either. */
  readonly customary: (cell: Cell) => Dialect | undefined;
}

/** Most numbers, and none in which the point could be grouping thousands. */
const PLAIN_NUMBER = /^\d{1,15}(?:\.(?:\d\d?|\d{4,20}))?$/;
const ISO_TIMESTAMP = /^\d{4}-\d\d-\d\d[T ]\d\d:/;
const SAMPLE_ROWS = 1_000;

export type CellReader<Value> = (cell: Cell, place: Place) => Value | undefined;

/**
 * A cell that fits one dialect is read in it. One that fits both follows the other cells of its column,
 * or failing that of the sheet. Where they are silent or disagree, the user is asked.
 */
function cellReader<Dialect extends string, Value>(
  sheet: Sheet,
  dialects: Dialects<Dialect, Value>,
): CellReader<Value> {
  const { option, names, telling, given, customary } = dialects;
  const readings = memoized(dialects.readings);

  function dialectsIn(rows: readonly Row[], column: number | undefined): Dialect[] {
    const seen = new Set<Dialect>();
    for (const { cells } of rows) {
      for (const cell of column === undefined ? cells : cells.slice(column, column + 1)) {
        if (typeof cell === 'number' || !telling.test(cell)) continue;
        const fits = names.filter((name) => readings(cell)[name] !== undefined);
        if (fits.length === 1) seen.add(fits[0]);
      }
    }
    return [...seen];
  }

  // A long file is read through only if a sample from all down it is silent.
  const step = Math.ceil(sheet.rows.length / SAMPLE_ROWS);
  const evidenceFor = memoized((column: number | undefined) => {
    for (const rows of [sheet.rows.filter((_, i) => i % step === 0), sheet.rows]) {
      const own = dialectsIn(rows, column);
      const seen = own.length > 0 ? own : dialectsIn(rows, undefined);
      if (seen.length > 0) return seen;
    }
    return [];
  });

  return (cell, { line, column }) => {
    const values = readings(cell);
    if (given) return values[given];
    const [first, second] = [values[names[0]], values[names[1]]];
    if (first === undefined || second === undefined || first === second) return first ?? second;
    const seen = evidenceFor(column);
    const dialect = seen.length === 0 ? customary(cell) : seen.length === 1 ? seen[0] : undefined;
    if (dialect) return values[dialect];
    const cause = `${quoted(cell)} could be ${String(first)} or ${String(second)}, and the rest of the file does not settle it.`;
    throw new OptionNeededError(option, `${sheet.name}${line ? `, row ${line}` : ''}: ${cause}`, names);
  };
}

/** How one sheet writes its numbers and dates. Each reader gives `undefined` for a cell of another kind. */
export interface Notation {
  readonly number: CellReader<number>;
  readonly date: CellReader<string>;
}

export function notationOf(sheet: Sheet, options: NotationOptions): Notation {
  const anyNumber = cellReader(sheet, {
    option: 'decimal',
    names: ['point', 'comma'],
    readings: numberReadings,
    telling: /[.,]/,
    given: options.decimal,
    // Where commas separate the fields, they do not mark decimals.
    customary: () => (sheet.delimiter === ',' ? 'point' : undefined),
  });
  const anyDate = cellReader(sheet, {
    option: 'dateOrder',
    names: ['mdy', 'dmy'],
    readings: dateReadings,
    telling: /^\D*\d\d?[-/.] ?\d\d?[-/.]/,
    given: options.dateOrder,
    // No country puts the month first between dots.
    customary: (cell) => (/^\d+\.\d+\./.test(String(cell)) ? 'dmy' : undefined),
  });
  return {
    number: (cell, place) =>
      options.decimal !== 'comma' && PLAIN_NUMBER.test(String(cell)) ? Number(cell) : anyNumber(cell, place),
    // Timestamps all differ, but their dates are few and are remembered.
    date: (cell, place) =>
      anyDate(ISO_TIMESTAMP.test(String(cell)) ? String(cell).slice(0, 10) : cell, place),
  };
}

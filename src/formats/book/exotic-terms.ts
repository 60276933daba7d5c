import type { Time } from '../../engine/market/dates.ts';
import type { CellReader } from '../table/notation.ts';
import type { Row } from '../table/sheet.ts';
import { timeReader } from '../table/time-reader.ts';
import { spelledAs, toWord } from '../values/cell.ts';
import { hasPercentSign } from '../values/numbers.ts';
import { parseTenor } from '../values/tenors.ts';
import { quoted } from '../wording.ts';
import { type BookMeaning, type BookTable, parseBarrierType } from './book-columns.ts';

const parseFlag = spelledAs({ yes: 'yes y true 1', no: 'no n false 0' });

export function withoutGaps(record: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined));
}

/** A book does not know the spot that a percentage would be of. */
function priceReader({ notation }: BookTable): CellReader<number> {
  return (cell, place) => (hasPercentSign(cell) ? undefined : notation.number(cell, place));
}

export function readPrice(table: BookTable, row: Row, meaning: BookMeaning): number | undefined {
  return table.read(row, meaning, priceReader(table), 'a price');
}

function readList<Item>(
  table: BookTable,
  row: Row,
  meaning: BookMeaning,
  readItem: CellReader<Item>,
): Item[] | undefined {
  const parse: CellReader<Item[]> = (cell, place) => {
    const items = String(cell)
      .split(/, |[;| ]/)
      .filter(Boolean)
      .map((item) => readItem(item, place));
    return items.every((item) => item !== undefined) ? items : undefined;
  };
  return table.read(row, meaning, parse, 'a list with spaces or semicolons between its entries');
}

function readSchedule(table: BookTable, row: Row, meaning: BookMeaning): Time[] | undefined {
  const cell = table.cell(row, meaning) ?? '';
  if (toWord(cell) === 'continuous') return undefined;
  if (parseTenor(cell) !== undefined) {
    const explanation = `${quoted(cell)} under ${quoted(table.heading(meaning))} could be one date or a frequency. List the dates.`;
    throw table.fault(row, `unreadable ${meaning}`, explanation);
  }
  return readList(table, row, meaning, timeReader(table.notation));
}

export function exoticTerms(table: BookTable, row: Row): Record<string, unknown> {
  const touched = table.read(row, 'touched', parseFlag, 'yes or no');
  const barrier = withoutGaps({
    type: table.read(row, 'barrierType', parseBarrierType, 'a type of barrier, such as down-out'),
    level: readPrice(table, row, 'barrierLevel'),
    lower: readPrice(table, row, 'barrierLower'),
    upper: readPrice(table, row, 'barrierUpper'),
    // A column of rebates is often zero on the rows without a barrier.
    rebate: readPrice(table, row, 'rebate') || undefined,
    monitoring: readSchedule(table, row, 'monitoring'),
    touched: touched === 'yes' || undefined,
  });
  const hasBarrier = Object.keys(barrier).length > 0;
  if (!hasBarrier && toWord(table.cell(row, 'kind') ?? '').startsWith('barrier'))
    table.missing(row, 'barrierType');
  return withoutGaps({
    barrier: hasBarrier ? barrier : undefined,
    fixings: readSchedule(table, row, 'fixings'),
    observed: readList(table, row, 'observed', priceReader(table)),
    exerciseTimes: readSchedule(table, row, 'exerciseTimes'),
  });
}

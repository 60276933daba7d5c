import type { Time } from '../../engine/market/dates.ts';
import { MOST_YEARS } from '../limits.ts';
import { hasPercentSign } from '../values/numbers.ts';
import { parseTenor } from '../values/tenors.ts';
import type { CellReader, Notation } from './notation.ts';

/** Reads a date, a tenor, or a bare number of which `perYear` make a year. */
export function timeReader(notation: Notation, perYear = 1): CellReader<Time> {
  return (cell, place) => {
    const count = hasPercentSign(cell) ? undefined : notation.number(cell, place);
    if (count !== undefined && Math.abs(count) <= MOST_YEARS * perYear && count < 20_000)
      return count / perYear;
    const years = parseTenor(cell);
    return years !== undefined && years <= MOST_YEARS ? years : notation.date(cell, place);
  };
}

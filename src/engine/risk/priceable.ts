import { dynamicsNamed } from '../dynamics/dynamics.ts';
import { InputError, within } from '../input-error.ts';
import { type Instrument, isOption } from '../instruments/instrument.ts';
import type { Book } from '../instruments/position.ts';
import type { MarketData } from '../market/market-data.ts';
import type { Underlying } from '../market/underlying.ts';
import { auto } from '../methods/auto.ts';
import { holdingsOf, placeOf } from './holdings.ts';

export interface Problem {
  readonly problem: string;
}

/** The default price of one unit. */
export function priceOf(instrument: Instrument, underlying: Underlying): number {
  if (isOption(instrument)) return auto.value(instrument, underlying, { dynamics: dynamicsNamed() }).price;
  return instrument.kind === 'cash' ? instrument.amount : underlying.spot;
}

/** One result for each position. Where `work` refuses the book, it is halved to find whose fault that is. */
export function resultsOrProblems<Result>(book: Book, work: (book: Book) => Result[]): (Result | Problem)[] {
  const { positions } = book;
  try {
    return work(book);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (positions.length <= 1) return positions.map(() => ({ problem: error.message }));
  }
  const middle = positions.length >> 1;
  return [positions.slice(0, middle), positions.slice(middle)].flatMap((half) =>
    resultsOrProblems({ positions: half }, work),
  );
}

/** Each position's value in the totals' currency, or why it has none. */
export function screenBook({
  market,
  book,
}: {
  market: MarketData;
  book: Book;
}): ({ value: number } | Problem)[] {
  return resultsOrProblems(book, (part) =>
    holdingsOf(market, part).holdings.map(({ position, instrument, underlying, units }) => ({
      value: units * within(placeOf(position), () => priceOf(instrument, underlying)),
    })),
  );
}

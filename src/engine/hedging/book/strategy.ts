import { InputError, within } from '../../input-error.ts';
import { checkPosition } from '../../instruments/check-position.ts';
import { type Book, type Position, type Right, signOf, unitsOf } from '../../instruments/position.ts';
import { dateAt, DAYS_PER_YEAR, settlementTime, yearsFrom } from '../../market/dates.ts';
import { leastBy, sum } from '../../math/collections.ts';
import { findSeries, type HistoryDay, underlyingOf } from '../history/history-day.ts';

/** A signed number of units of one listed option. */
export interface Holding {
  readonly sign: 1 | -1;
  readonly strike: number;
  /** The moment of settlement, as a date. */
  readonly time: string;
  readonly exercise: 'european' | 'american';
  readonly units: number;
}

/** `moneyness` is the strike over the forward. */
const STRUCTURES = {
  straddle: [
    { right: 'call', moneyness: 1, weight: 1 },
    { right: 'put', moneyness: 1, weight: 1 },
  ],
  strangle: [
    { right: 'call', moneyness: 1.05, weight: 1 },
    { right: 'put', moneyness: 0.95, weight: 1 },
  ],
  'risk-reversal': [
    { right: 'call', moneyness: 1.05, weight: 1 },
    { right: 'put', moneyness: 0.95, weight: -1 },
  ],
  call: [{ right: 'call', moneyness: 1, weight: 1 }],
  put: [{ right: 'put', moneyness: 1, weight: 1 }],
} satisfies Record<string, { right: Right; moneyness: number; weight: number }[]>;

export type Structure = keyof typeof STRUCTURES;

/** Opens in the listed expiry nearest `tenorDays`, and moves on to a new one with `rollDays` left. */
export interface RollingStrategy {
  readonly kind: 'rolling';
  readonly structure: Structure;
  /** Negative to sell. */
  readonly units: number;
  readonly tenorDays: number;
  /** 0 holds to expiry. */
  readonly rollDays: number;
}

export type Strategy = RollingStrategy | { readonly kind: 'book'; readonly book: Book };

export function isDueToRoll({ rollDays }: RollingStrategy, { time }: Holding, date: string): boolean {
  return Math.round(yearsFrom(date, time) * DAYS_PER_YEAR) <= rollDays;
}

/** The strategy's legs among the day's quoted contracts. It is empty where no expiry will serve. */
export function openStructure(strategy: RollingStrategy, day: HistoryDay): Holding[] {
  const { structure, units, tenorDays, rollDays } = strategy;
  const usable = day.series.filter(
    ({ time, sign, expiry }) => Math.round(expiry * DAYS_PER_YEAR) > rollDays && findSeries(day, time, -sign),
  );
  if (usable.length === 0) return [];
  const chosen = leastBy(usable, ({ expiry }) => Math.abs(expiry * DAYS_PER_YEAR - tenorDays));
  const { time, expiry } = chosen;
  const forward = underlyingOf(day).carry.forward(day.spot, expiry);
  return STRUCTURES[structure].map(({ right, moneyness, weight }) => {
    const sign = signOf({ right });
    const { strikes } = findSeries(day, time, sign) ?? chosen;
    const strike = leastBy([...strikes], (each) => Math.abs(each - moneyness * forward));
    return {
      sign,
      strike,
      time,
      exercise: chosen.exercise === 'american' ? 'american' : 'european',
      units: units * weight,
    };
  });
}

function holdingOf(position: Position, date: string): Holding {
  checkPosition(position);
  const {
    kind = 'vanilla',
    barrier,
    exercise = 'european',
    right,
    strike = 0,
    expiry = 0,
    settlement,
  } = position;
  if (kind !== 'vanilla' || barrier || exercise === 'bermudan')
    throw new InputError(
      'a history has no prices for an exotic, so only listed options and stock can be hedged through it. Remove it.',
    );
  const time = settlementTime(typeof expiry === 'number' ? dateAt(date, expiry) : expiry, settlement);
  if (time.slice(0, 10) <= date)
    throw new InputError(
      `it expires by ${date}, the first day of the history. Remove it, or use an earlier history.`,
    );
  return { sign: signOf({ right }), strike, time, exercise, units: unitsOf(position) };
}

/** A book as it stands on the first day. An expiry in years is counted from then, to that day's close. */
export function openBook({ positions }: Book, { date, market }: HistoryDay) {
  const [underlying] = Object.keys(market.underlyings);
  const own = positions.filter((position) => position.underlying === underlying);
  const options = own.filter(({ kind }) => kind !== 'stock');
  if (options.length === 0)
    throw new InputError(`The book has no option on ${underlying}. Choose another book or history.`);
  const others = positions.length - own.length;
  return {
    holdings: options.map((position) => within(`Position "${position.id}"`, () => holdingOf(position, date))),
    shares: sum(own.filter(({ kind }) => kind === 'stock').map(unitsOf)),
    notes:
      others > 0 ? [`${others} of the book's positions are not on ${underlying}, and are left out.`] : [],
  };
}

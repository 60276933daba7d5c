import { demand } from '../input-error.ts';
import { SAME_INSTANT, type Time, yearsFrom } from '../market/dates.ts';
import { sortedDistinct } from '../math/collections.ts';
import { checkPosition } from './check-position.ts';
import { type Exercise, type Kind, type Position, signOf } from './position.ts';

export interface Barrier {
  readonly knock: 'in' | 'out';
  /** 0 or Infinity where that side is open. */
  readonly lower: number;
  readonly upper: number;
  readonly rebate: number;
  /** Continuous where absent. */
  readonly monitoring?: readonly number[];
}

/** The running average of an Asian, or the running extreme of a lookback. */
export interface PathRecord {
  /** The fixings still to come; continuous where absent. */
  readonly fixings?: readonly number[];
  /** How many prices `level` sums up. It means nothing while this is 0. */
  readonly count: number;
  readonly level: number;
}

/** A live option. Its times are years from the date of the market that prices it. */
export interface Option {
  readonly kind: Exclude<Kind, 'stock'>;
  /** 1 for a call, −1 for a put. */
  readonly sign: 1 | -1;
  /** 0 for a floating-strike option. */
  readonly strike: number;
  readonly floating: boolean;
  readonly expiry: number;
  readonly exercise: Exercise;
  readonly exerciseTimes: readonly number[];
  readonly barrier?: Barrier;
  readonly path?: PathRecord;
}

/** What is left of an option that has expired or been knocked out. */
export interface Cash {
  readonly kind: 'cash';
  readonly amount: number;
}

export type Instrument = Option | Cash | { readonly kind: 'stock' };

export function isOption(instrument: Instrument): instrument is Option {
  return instrument.kind !== 'stock' && instrument.kind !== 'cash';
}

/** A European or American call or put, which the market prices at one volatility from the surface. */
export function isListed(option: Option): boolean {
  return option.kind === 'vanilla' && !option.barrier && option.exercise !== 'bermudan';
}

/** An American digital, which pays as soon as spot reaches its strike. */
export function isOneTouch(option: Option): boolean {
  return option.kind === 'digital' && option.exercise === 'american';
}

export function listedOption(
  sign: 1 | -1,
  strike: number,
  expiry: number,
  exercise: Exercise = 'european',
): Option {
  return { kind: 'vanilla', sign, strike, floating: false, expiry, exercise, exerciseTimes: [] };
}

/** Whether a lookback follows the highest price, not the lowest. */
export function tracksMaximum(option: Pick<Option, 'sign' | 'floating'>): boolean {
  return option.floating ? option.sign < 0 : option.sign > 0;
}

/** The average or extreme of `count` prices summed up by `level`, and one more `price`. */
export function nextLevel(option: Option, count: number, level: number, price: number): number {
  if (count === 0) return price;
  if (option.kind === 'asian') return (count * level + price) / (count + 1);
  return tracksMaximum(option) ? Math.max(level, price) : Math.min(level, price);
}

export function recordPrices(option: Option, path: PathRecord, prices: readonly number[]): PathRecord {
  let { count, level } = path;
  for (const price of prices) level = nextLevel(option, count++, level, price);
  return { ...path, count, level };
}

function pathOf(option: Option, position: Position, fixings: readonly number[] | undefined): PathRecord {
  const observed = position.observed ?? [];
  const past = fixings?.filter((time) => time < -SAME_INSTANT).length;
  demand(
    past === undefined || past === observed.length,
    `${past} of its fixings are before today, but "observed" has ${observed.length} price(s). Give one for each.`,
  );
  return recordPrices(option, { fixings: fixings?.slice(past), count: 0, level: 0 }, observed);
}

/** The contract as written, with its times counted from `asOf`. `age` brings it up to a spot and a date. */
export function instrumentOf(position: Position, asOf: string): Instrument {
  checkPosition(position);
  const { kind = 'vanilla', barrier } = position;
  if (kind === 'stock') return { kind };
  const expiry = yearsFrom(asOf, position.expiry ?? 0, position.settlement);
  const schedule = (field: string, times: readonly Time[]): number[] => {
    const years = times.map((time) => {
      const at = time === position.expiry ? expiry : yearsFrom(asOf, time);
      demand(at <= expiry + SAME_INSTANT, `"${field}" has ${time}, which is after the expiry. Remove it.`);
      return Math.min(at, expiry);
    });
    const distinct = sortedDistinct(years, SAME_INSTANT);
    demand(distinct.length === years.length, `"${field}" has one time twice. Keep one.`);
    return distinct;
  };
  let option: Option = {
    kind,
    sign: signOf(position),
    strike: position.strike ?? 0,
    floating: position.strike === undefined,
    expiry,
    exercise: position.exercise ?? 'european',
    exerciseTimes: position.exerciseTimes ? schedule('exerciseTimes', position.exerciseTimes) : [],
  };
  if (kind === 'asian' || kind === 'lookback') {
    option = {
      ...option,
      path: pathOf(option, position, position.fixings && schedule('fixings', position.fixings)),
    };
  }
  if (!barrier) return option;
  const knock = barrier.type.endsWith('in') ? 'in' : 'out';
  // The rebate of a knock-out was paid when it was hit.
  if (barrier.touched) return knock === 'in' ? option : { kind: 'cash', amount: 0 };
  return {
    ...option,
    barrier: {
      knock,
      lower: barrier.lower ?? (barrier.type.startsWith('down') ? barrier.level : undefined) ?? 0,
      upper: barrier.upper ?? (barrier.type.startsWith('up') ? barrier.level : undefined) ?? Infinity,
      rebate: barrier.rebate ?? 0,
      monitoring:
        barrier.monitoring &&
        schedule('monitoring', barrier.monitoring).filter((time) => time >= -SAME_INSTANT),
    },
  };
}

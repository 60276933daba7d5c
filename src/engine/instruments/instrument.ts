import { InputError } from '../input-error.ts';
import { SAME_INSTANT, type Time, yearsFrom } from '../market/dates.ts';
import { sortedDistinct } from '../math/collections.ts';
import { type BarrierData, type Exercise, type Kind, type Position, signOf } from './position.ts';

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

const OPTION_FIELDS = [
  'right',
  'strike',
  'expiry',
  'exerciseTimes',
  'barrier',
  'fixings',
  'observed',
] as const;

function demand(holds: unknown, message: string): asserts holds {
  if (!holds) throw new InputError(message);
}

function checkBarrier({ type, level, lower, upper, monitoring }: BarrierData): void {
  if (type.startsWith('double')) {
    demand(
      lower !== undefined && upper !== undefined && level === undefined,
      `a ${type} barrier needs "lower" and "upper", and no "level".`,
    );
    demand(lower < upper, `the barrier's "lower" (${lower}) must be below its "upper" (${upper}).`);
  } else {
    demand(
      level !== undefined && lower === undefined && upper === undefined,
      `a ${type} barrier needs "level", and no "lower" or "upper".`,
    );
  }
  demand(
    monitoring?.length !== 0,
    'the barrier\'s "monitoring" is empty. List its times, or leave it out for a continuous barrier.',
  );
}

/** Refuses a position that lacks a field which its kind needs, or has one which means nothing for it. */
export function checkPosition(position: Position): void {
  const { kind = 'vanilla', exercise } = position;
  if (kind === 'stock') {
    const stray = OPTION_FIELDS.find((field) => position[field] !== undefined);
    demand(!stray, `a stock has no "${stray}". Remove it, or change "kind".`);
    return;
  }
  demand(position.right, 'an option needs "right". Add "call" or "put".');
  demand(position.expiry !== undefined, 'an option needs "expiry". Add a date or a number of years.');
  if (kind === 'vanilla' || kind === 'digital') {
    demand(position.strike !== undefined, `a ${kind} option needs "strike". Add it.`);
    demand(
      !position.fixings && !position.observed,
      `a ${kind} option has no fixings. Remove them, or set "kind" to "asian" or "lookback".`,
    );
  }
  demand(kind !== 'asian' || position.fixings, 'an Asian needs "fixings". List the times that it averages.');
  demand(position.fixings?.length !== 0, '"fixings" is empty. List at least one time.');
  demand(
    exercise !== 'bermudan' || position.exerciseTimes?.length,
    'a Bermudan needs "exerciseTimes". List them.',
  );
  demand(
    exercise === 'bermudan' || !position.exerciseTimes,
    'only a Bermudan has "exerciseTimes". Set "exercise" to "bermudan", or remove them.',
  );
  if (position.barrier) checkBarrier(position.barrier);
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
    exerciseTimes: schedule('exerciseTimes', position.exerciseTimes ?? []),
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

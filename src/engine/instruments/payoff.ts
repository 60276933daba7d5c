import { SAME_INSTANT } from '../market/dates.ts';
import {
  type Barrier,
  type Instrument,
  isOneTouch,
  isOption,
  type Option,
  recordPrices,
} from './instrument.ts';

/** What exercise pays at `spot`, where `level` is the average or extreme so far. Barriers are not applied. */
export function payoff(option: Option, spot: number, level = spot): number {
  const { sign, strike } = option;
  if (option.kind === 'digital') {
    // An American digital pays on a touch; a European one must finish beyond its strike.
    return sign * (spot - strike) > 0 || (spot === strike && option.exercise === 'american') ? 1 : 0;
  }
  if (option.kind === 'vanilla') return Math.max(sign * (spot - strike), 0);
  return Math.max(sign * (option.floating ? spot - level : level - strike), 0);
}

/** No price may be below this: what exercise pays now, where that is allowed. */
export function leastValue(option: Option, spot: number): number {
  const { exercise, barrier, path } = option;
  const open = exercise === 'american' && barrier?.knock !== 'in' && path?.count !== 0;
  return open ? payoff(option, spot, path?.level) : 0;
}

export function breaches(barrier: Barrier, spot: number): boolean {
  return spot <= barrier.lower || spot >= barrier.upper;
}

/**
 * The instrument `years` later, if spot moves at once to `spot` and stays there: fixings and barrier
 * observations on the way take that price, and an option that expires is settled at it.
 */
export function age(instrument: Instrument, years: number, spot: number): Instrument {
  if (!isOption(instrument)) return instrument;
  const passed = (time: number): boolean => time <= years + SAME_INSTANT;
  const remaining = (times: readonly number[]): number[] =>
    times.filter((time) => !passed(time)).map((time) => time - years);

  let { barrier, path } = instrument;
  if (barrier && breaches(barrier, spot) && (barrier.monitoring?.some(passed) ?? true)) {
    if (barrier.knock === 'out') return { kind: 'cash', amount: barrier.rebate };
    barrier = undefined;
  }
  if (path) {
    const prices = path.fixings?.filter(passed).map(() => spot) ?? [spot];
    path = { ...recordPrices(instrument, path, prices), fixings: path.fixings && remaining(path.fixings) };
  }
  const touched = isOneTouch(instrument) && barrier?.knock !== 'in' && payoff(instrument, spot) > 0;
  if (touched || passed(instrument.expiry)) {
    return {
      kind: 'cash',
      amount: barrier?.knock === 'in' ? barrier.rebate : payoff(instrument, spot, path?.level),
    };
  }
  return {
    ...instrument,
    expiry: instrument.expiry - years,
    // An exercise date that falls on the new today is still open.
    exerciseTimes: instrument.exerciseTimes
      .map((time) => time - years)
      .filter((time) => time >= -SAME_INSTANT),
    barrier: barrier && { ...barrier, monitoring: barrier.monitoring && remaining(barrier.monitoring) },
    path,
  };
}

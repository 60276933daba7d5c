import type { Carry } from '../market/carry.ts';
import { fallsOn, SAME_INSTANT } from '../market/dates.ts';
import { sortedDistinct } from '../math/collections.ts';
import { isOneTouch, type Option } from './instrument.ts';
import { leastValue, payoff } from './payoff.ts';

/** The rising times after today of an option's dividends, fixings, observations, exercise dates and expiry. */
export function eventTimes({ expiry, exerciseTimes, barrier, path }: Option, carry: Carry): number[] {
  const dividends = carry.dividends.map(({ time }) => time);
  const times = [...dividends, ...(path?.fixings ?? []), ...(barrier?.monitoring ?? []), ...exerciseTimes];
  const inside = times.filter((time) => time > SAME_INSTANT && time < expiry - SAME_INSTANT);
  return [...sortedDistinct(inside, SAME_INSTANT), expiry];
}

/** What exercise pays today, on a Bermudan's exercise date too. */
export function exerciseValueToday(option: Option, spot: number): number {
  return leastValue(fallsOn(option.exerciseTimes, 0) ? { ...option, exercise: 'american' } : option, spot);
}

/** A plain one-touch as what it also is: a worthless option that knocks out at the strike, with a rebate of 1. */
export function touchAsKnockOut(option: Option, spot: number): Option {
  if (!isOneTouch(option) || option.barrier || payoff(option, spot) > 0) return option;
  const { sign, strike } = option;
  const [lower, upper] = sign > 0 ? [0, strike] : [strike, Infinity];
  const barrier = { knock: 'out', lower, upper, rebate: 1 } as const;
  return { ...option, exercise: 'european', strike: sign > 0 ? Infinity : 0, barrier };
}

/**
 * Whether an American's exercise at `time` can beat waiting a moment, by the interest and yield that it brings.
 * An event at that instant is another matter.
 */
export function earnsByExercise(
  option: Option,
  carry: Carry,
  time: number,
): (spot: number, level: number) => boolean {
  const { sign, strike, floating, path } = option;
  const [rate, dividendYield] = [carry.rates.rateAt(time), carry.yields.rateAt(time)];
  if (path && !floating) return () => rate > 0;
  return (spot, level) => sign * (dividendYield * spot - rate * (floating ? level : strike)) > 0;
}

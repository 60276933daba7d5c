import type { Option } from '../../instruments/instrument.ts';
import type { DiffusionStep } from '../../kernels/diffusion.ts';
import type { Carry } from '../../market/carry.ts';
import { SAME_INSTANT } from '../../market/dates.ts';
import type { Underlying } from '../../market/underlying.ts';
import { sortedDistinct } from '../../math/collections.ts';
import { countAtOrBelow } from '../../math/interpolation.ts';

/** A stretch of time with no event inside it. */
export interface Period {
  readonly end: number;
  /** The next event, at or after `end`, that leaves a kink. Steps are even in the root of the time until it. */
  readonly kinkAt: number;
  readonly steps: number;
}

export interface Timeline {
  /** Rising from 0 to the expiry. */
  readonly times: readonly number[];
  /** For each step: 1 where it damps oscillations, and 1/2 for Crank-Nicolson. */
  readonly implicitShares: readonly number[];
}

const DAMPED_STEPS = 2;

/**
 * A step that spans a change of the market still takes in its total, so close changes need no stop each.
 * Early ones are kept closer, since a smile changes fastest at short expiries.
 */
function thinned(times: readonly number[], fixings: readonly number[], expiry: number): number[] {
  const kept = [0];
  for (const time of sortedDistinct(times)) {
    const last = Math.max(kept[kept.length - 1], fixings[countAtOrBelow(fixings, time) - 1] ?? 0);
    if (time > expiry / 400 && time < 0.98 * expiry && time - last > Math.min(0.8 * last, expiry / 12))
      kept.push(time);
  }
  return kept;
}

/** Whether only the payoff has a kink in the running average. */
export function isSmoothInAverage({ kind, exercise, barrier }: Option): boolean {
  return kind === 'asian' && exercise === 'european' && !barrier;
}

export function planPeriods(option: Option, { carry, surface }: Underlying, steps: number): Period[] {
  const { expiry, barrier, path, exercise } = option;
  const dividends = carry.dividendsUntil(expiry).map(({ time }) => time);
  const fixings = path?.fixings ?? [];
  const american = exercise === 'american';
  const kinks = [
    ...(barrier?.monitoring ?? []),
    ...option.exerciseTimes,
    ...(american || option.kind === 'lookback' ? fixings : []),
    ...(american || barrier ? dividends : []),
  ];
  const inside = (time: number): boolean => time > SAME_INSTANT && time < expiry - SAME_INSTANT;
  const kinkTimes = [...sortedDistinct(kinks.filter(inside), SAME_INSTANT), expiry];
  // A change of rate moves the exercise boundary at once.
  const rateChanges = american ? carry.breaksUntil(expiry) : [];
  const changes = thinned([...rateChanges, ...surface.breaks], fixings, expiry);
  const stops = [...kinks, ...dividends, ...fixings, ...changes].filter(inside);
  const ends = [...sortedDistinct(stops, SAME_INSTANT), expiry];
  let next = 0;
  return ends.map((end, i) => {
    while (kinkTimes[next] < end - SAME_INSTANT) next++;
    const kinked = kinkTimes[next] <= end + SAME_INSTANT;
    const kinkAt = kinked ? end : kinkTimes[next];
    const roots = Math.sqrt(kinkAt - (ends[i - 1] ?? 0)) - Math.sqrt(kinkAt - end);
    const whole = Math.max(Math.ceil((steps * roots) / Math.sqrt(expiry) - 0.1), kinked ? 2 : 1);
    // Once it is averaging, such a value is so smooth in time that half the steps will do.
    const averaging = isSmoothInAverage(option) && end > fixings[0] + SAME_INSTANT;
    return { end, kinkAt, steps: averaging ? whole / 2 : whole };
  });
}

/** The steps of `option`, which may have aged a little since the periods were planned. */
export function timelineOf(periods: readonly Period[], option: Option, refinement: number): Timeline {
  const elapsed = periods[periods.length - 1].end - option.expiry;
  const times = [0];
  const implicitShares: number[] = [];
  for (const period of periods) {
    const [end, kinkAt] = [period.end - elapsed, period.kinkAt - elapsed];
    if (end <= SAME_INSTANT) continue;
    const steps = Math.max(Math.round(period.steps * refinement), 1);
    const [far, near] = [Math.sqrt(kinkAt - times[times.length - 1]), Math.sqrt(kinkAt - end)];
    for (let left = steps - 1; left >= 0; left--) {
      times.push(left === 0 ? end : kinkAt - (near + ((far - near) * left) / steps) ** 2);
      implicitShares.push(near === 0 && left < DAMPED_STEPS ? 1 : 0.5);
    }
  }
  // Kinks and moving boundaries leave ripples that refining does not shrink, and which would spoil gamma.
  times.splice(1, 0, times[1] / 10, times[1] / 5, (3 * times[1]) / 10);
  implicitShares.unshift(1, 1, 1);
  return { times, implicitShares };
}

/** `drifting` says that the mesh follows the forward. */
export function stepBetween(
  { rates, yields }: Carry,
  start: number,
  end: number,
  implicitShare: number,
  drifting = false,
): DiffusionStep {
  const interest = rates.integral(end) - rates.integral(start);
  const growth = drifting ? 1 : Math.exp(interest - (yields.integral(end) - yields.integral(start)));
  return { years: end - start, implicitShare, growth, discount: Math.exp(-interest) };
}

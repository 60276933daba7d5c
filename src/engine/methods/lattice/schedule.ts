import { eventTimes } from '../../instruments/events.ts';
import type { Option } from '../../instruments/instrument.ts';
import { SAME_INSTANT } from '../../market/dates.ts';
import { atmDeviation, type Underlying } from '../../market/underlying.ts';
import { mostBy, sum } from '../../math/collections.ts';
import { interpolateLinear } from '../../math/interpolation.ts';

// Steps are even in variance, not in calendar time. A day of earnings then gets the many steps that it needs
// to fit between a tree's rows.

/** Variance time never passes slower than this share of calendar time, so that carry is followed too. */
const SLOWEST_CLOCK = 0.1;

/** The time from one event to the next, and the number of steps that it is cut into. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
  /** The years that its variance would take at the mean rate until expiry. */
  readonly span: number;
  readonly steps: number;
  /** The time by which this share of its span has passed. */
  readonly timeAt: (share: number) => number;
}

export type Schedule = readonly Stretch[];

/** Calendar times, and the variance time at each. */
function varianceClock(underlying: Underlying, expiry: number): [number[], number[]] {
  const times = [0, ...underlying.surface.breaks.filter((time) => time < expiry - SAME_INSTANT), expiry];
  const variances = times.map((time) => (time > 0 ? atmDeviation(underlying, time) ** 2 : 0));
  const rate = variances[times.length - 1] / expiry;
  const clock = [0];
  for (let i = 1; i < times.length; i++) {
    const least = SLOWEST_CLOCK * (times[i] - times[i - 1]);
    clock.push(clock[i - 1] + Math.max((variances[i] - variances[i - 1]) / rate, least));
  }
  return [times, clock];
}

/** The stretches between dividends and the contract's dates: about `steps` in all, and `least` in each. */
export function scheduleOf(option: Option, underlying: Underlying, steps: number, least = 1): Schedule {
  const { expiry } = option;
  const ends = eventTimes(option, underlying.carry);
  const [times, clock] = varianceClock(underlying, expiry);
  return ends.map((end, i) => {
    const start = ends[i - 1] ?? 0;
    const before = interpolateLinear(times, clock, start);
    const span = interpolateLinear(times, clock, end) - before;
    return {
      start,
      end,
      span,
      steps: Math.max(Math.ceil((steps * span) / expiry - 1e-6), least),
      timeAt: (share) => interpolateLinear(clock, times, before + share * span),
    };
  });
}

export function stepCount(schedule: Schedule): number {
  return sum(schedule.map(({ steps }) => steps));
}

/** In variance time. */
export function longestStep(schedule: Schedule): number {
  return Math.max(...schedule.map(({ span, steps }) => span / steps));
}

/** Exactly `total` steps, as even as can be, unless there are more stretches than that. */
export function exactSchedule(option: Option, underlying: Underlying, total: number): Schedule {
  const stretches = scheduleOf(option, underlying, 0).map((stretch) => ({ ...stretch }));
  const stepOf = ({ span, steps }: Stretch): number => span / steps;
  for (let left = total - stretches.length; left > 0; left--) mostBy(stretches, stepOf).steps++;
  return stretches;
}

export function multiplied(schedule: Schedule, multiple: number): Schedule {
  return schedule.map((stretch) => ({ ...stretch, steps: stretch.steps * multiple }));
}

/** The schedule of an option that has aged a little, with the same steps in each stretch that is left. */
export function agedSchedule(planned: Schedule, option: Option, underlying: Underlying): Schedule {
  const elapsed = planned[planned.length - 1].end - option.expiry;
  const left = planned.filter(({ end }) => end - elapsed > SAME_INSTANT);
  const stretches = scheduleOf(option, underlying, stepCount(planned));
  if (left.length !== stretches.length) return stretches;
  return stretches.map((stretch, i) => ({ ...stretch, steps: left[i].steps }));
}

/** The times that bound the steps. `spread` maps a stretch's share of steps to its share of the span. */
export function timesOf(schedule: Schedule, spread = (share: number): number => share): number[] {
  const times = [schedule[0].start];
  for (const { end, steps, timeAt } of schedule) {
    for (let step = 1; step < steps; step++) times.push(timeAt(spread(step / steps)));
    times.push(end);
  }
  return times;
}

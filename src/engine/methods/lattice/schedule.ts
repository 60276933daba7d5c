import type { Option } from '../../instruments/instrument.ts';
import type { Carry } from '../../market/carry.ts';
import { SAME_INSTANT } from '../../market/dates.ts';
import { sortedDistinct, sum } from '../../math/collections.ts';

/** The time from one event to the next, and the number of steps that it is cut into. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
  readonly steps: number;
}

export type Schedule = readonly Stretch[];

/** The stretches between dividends and the contract's dates, each with `least` steps or more. */
export function scheduleOf(option: Option, carry: Carry, steps: number, least = 1): Schedule {
  const { expiry, exerciseTimes, barrier, path } = option;
  const events = [
    ...carry.dividends.map(({ time }) => time),
    ...exerciseTimes,
    ...(barrier?.monitoring ?? []),
    ...(path?.fixings ?? []),
  ].filter((time) => time > SAME_INSTANT && time < expiry - SAME_INSTANT);
  const ends = [...sortedDistinct(events, SAME_INSTANT), expiry];
  return ends.map((end, i) => {
    const start = ends[i - 1] ?? 0;
    return { start, end, steps: Math.max(Math.ceil((steps * (end - start)) / expiry - 1e-6), least) };
  });
}

export function stepCount(schedule: Schedule): number {
  return sum(schedule.map(({ steps }) => steps));
}

export function longestStep(schedule: Schedule): number {
  return Math.max(...schedule.map(({ start, end, steps }) => (end - start) / steps));
}

/** Exactly `total` steps, as even as can be, unless there are more stretches than that. */
export function exactSchedule(option: Option, carry: Carry, total: number): Schedule {
  const stretches = scheduleOf(option, carry, 0).map((stretch) => ({ ...stretch }));
  const stepOf = ({ start, end, steps }: Stretch): number => (end - start) / steps;
  for (let left = total - stretches.length; left > 0; left--)
    stretches.reduce((longest, each) => (stepOf(each) > stepOf(longest) ? each : longest)).steps++;
  return stretches;
}

export function multiplied(schedule: Schedule, multiple: number): Schedule {
  return schedule.map((stretch) => ({ ...stretch, steps: stretch.steps * multiple }));
}

/** The schedule of an option that has aged a little, with the same steps in each stretch that is left. */
export function agedSchedule(planned: Schedule, option: Option, carry: Carry): Schedule {
  const elapsed = planned[planned.length - 1].end - option.expiry;
  const left = planned.filter(({ end }) => end - elapsed > SAME_INSTANT);
  const stretches = scheduleOf(option, carry, stepCount(planned));
  if (left.length !== stretches.length) return stretches;
  return stretches.map((stretch, i) => ({ ...stretch, steps: left[i].steps }));
}

/** The times that bound the steps. `spread` maps a stretch's share of steps to its share of time. */
export function timesOf(schedule: Schedule, spread = (share: number): number => share): number[] {
  const times = [schedule[0].start];
  for (const { start, end, steps } of schedule) {
    for (let step = 1; step < steps; step++) times.push(start + (end - start) * spread(step / steps));
    times.push(end);
  }
  return times;
}

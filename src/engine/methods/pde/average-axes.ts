import type { Option } from '../../instruments/instrument.ts';
import { sum } from '../../math/collections.ts';
import { clamp } from '../../math/interpolation.ts';
import { type Axis, type Focus, planAxis } from './axis.ts';
import { isSmoothInAverage } from './timeline.ts';

/** The levels of an Asian's running average. */
export interface AverageAxes {
  readonly late: Axis;
  /** Serves instead while the average holds at most `count` prices. It has fewer cells. */
  readonly early?: { readonly axis: Axis; readonly count: number };
}

const USUAL = { cells: 16, crowding: 8 };
/** Where the only kink is at a fixed strike, fewer cells do, crowded closer to it. */
const SMOOTH = { cells: 13, crowding: 16 };
/** While most of the average's risk is still to come, that kink is spread wide. */
const EARLY = { cells: 7, crowding: 8 };
/** Beyond this deviation, the early cells would be too wide for their error to show in the estimate. */
const WIDEST_FOR_EARLY = 0.5;

function axisOf(
  option: Option,
  spot: number,
  [low, high]: readonly number[],
  deviation: number,
  { cells, crowding }: typeof USUAL,
): Axis {
  const { count = 0, level = spot, fixings = [] } = option.path ?? {};
  const share = Math.max(fixings.length, 1) / (count + Math.max(fixings.length, 1));
  const now = count > 0 ? level : spot;
  const ends = [Math.sqrt(low * Math.min(spot, now)), Math.sqrt(high * Math.max(spot, now))].map(
    (end, i) => now + share * ((count > 1 ? end : [low, high][i]) - now),
  );
  const width = share * deviation;
  const foci: Focus[] = [
    {
      level: now + (share * (spot - now)) / 2,
      width: width / 2 + (share * Math.abs(Math.log(spot / now))) / 2,
    },
  ];
  if (!option.floating) foci.push({ level: clamp(option.strike, ends[0], ends[1]), width: width / crowding });
  const margin = Math.exp(width / 10);
  return planAxis(
    Math.min(ends[0], now / margin),
    Math.max(ends[1], now * margin),
    [option.strike],
    foci,
    cells,
  );
}

/** The variance of the sum of a Brownian motion's values at some rising `times`. */
function varianceOfSum(times: readonly number[]): number {
  return sum(times.map((time, i) => time * (2 * (times.length - i) - 1)));
}

/** The most fixings, up to half, that leave about as much risk to come as they have settled. */
function earlyCount(fixings: readonly number[]): number {
  for (let count = Math.floor(fixings.length / 2); count > 0; count--) {
    const toCome = fixings.slice(count).map((time) => time - fixings[count - 1]);
    if (varianceOfSum(toCome) > 0.9 * varianceOfSum(fixings.slice(0, count))) return count;
  }
  return 0;
}

/** `range` is what spot can reach by expiry, and `deviation` its spread there, in logarithms. */
export function planAverages(
  option: Option,
  spot: number,
  range: readonly number[],
  deviation: number,
): AverageAxes {
  const { count: past = 0, fixings = [] } = option.path ?? {};
  if (!isSmoothInAverage(option) || option.floating)
    return { late: axisOf(option, spot, range, deviation, USUAL) };
  if (past > 0) return { late: axisOf(option, spot, range, deviation, SMOOTH) };
  const axisFor = (count: number, cells: typeof USUAL): Axis => {
    // An average spreads less than spot does.
    const spread = Math.sqrt(varianceOfSum(fixings.slice(0, count)) / option.expiry) / count;
    return axisOf(
      option,
      spot,
      range.map((end) => spot * (end / spot) ** spread),
      deviation,
      cells,
    );
  };
  const count = deviation < WIDEST_FOR_EARLY ? earlyCount(fixings) : 0;
  return {
    late: axisFor(fixings.length, SMOOTH),
    ...(count > 1 && { early: { count, axis: axisFor(count, EARLY) } }),
  };
}

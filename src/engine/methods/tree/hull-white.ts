import { type Option, tracksMaximum } from '../../instruments/instrument.ts';
import { fallsOn, SAME_INSTANT } from '../../market/dates.ts';
import { atmDeviation, type Underlying } from '../../market/underlying.ts';
import { countAtOrBelow, cubicWeights } from '../../math/interpolation.ts';
import { type Columns, exercise, gainAt, type Sheet, singleColumn } from '../lattice/columns.ts';
import { takeGreater } from '../lattice/edges.ts';
import type { Resolution } from '../lattice/lattice.ts';
import { reachOf } from '../lattice/reach.ts';

// Hull and White's method: every node carries a value for each of some representative averages or extremes,
// and a fixing reads between them.

/** Rising levels from `first` to beyond `last`, whose logarithms crowd within `width` of `centre`. */
function levelsFrom(first: number, last: number, centre: number, width: number, gap: number): number[] {
  const side = Math.sign(last - first);
  const placeOf = (level: number): number => Math.asinh(Math.log(level / centre) / width);
  const count = Math.ceil((Math.abs(placeOf(last) - placeOf(first)) * width) / gap) + 4;
  const levels = Array.from({ length: count }, (_, i) =>
    i === 0 ? first : centre * Math.exp(width * Math.sinh(placeOf(first) + (side * i * gap) / width)),
  );
  return side > 0 ? levels : levels.reverse();
}

const weights = new Float64Array(4);

/** The value at one node, between the columns. */
function readAcross(sheet: Sheet, levels: readonly number[], node: number, level: number): number {
  const first = cubicWeights(levels, level, weights);
  let value = 0;
  for (let k = 0; k < 4; k++) value += weights[k] * sheet[first + k][node];
  return value;
}

function fixingsBefore(fixings: readonly number[], time: number): number {
  return countAtOrBelow(fixings, time - 2 * SAME_INSTANT);
}

/** The columns are averages of the fixings still to come, which have the range of spot however seasoned it is. */
function asianColumns(option: Option, means: readonly number[]): Columns {
  const { fixings = [], count = 0, level = 0 } = option.path ?? {};
  const levelOf = (taken: number, mean: number): number => (count * level + taken * mean) / (count + taken);
  const meansAfter = (taken: number): readonly number[] => (taken > 0 ? means : [0]);
  const folded = (taken: number, mean: number, spot: number): number => (taken * mean + spot) / (taken + 1);
  return {
    levelsBefore(time) {
      const taken = fixingsBefore(fixings, time);
      return meansAfter(taken).map((mean) => (count + taken > 0 ? levelOf(taken, mean) : undefined));
    },
    settle(spots) {
      const taken = fixingsBefore(fixings, option.expiry);
      const finalLevel = (mean: number, spot: number): number =>
        taken < fixings.length ? levelOf(taken + 1, folded(taken, mean, spot)) : levelOf(taken, mean);
      return meansAfter(taken).map((mean) =>
        takeGreater(
          new Float64Array(spots.length),
          spots.map((spot) => gainAt(option, spot, finalLevel(mean, spot))),
        ),
      );
    },
    fix(sheet, spots, time) {
      if (!fallsOn(fixings, time)) return sheet;
      const taken = fixingsBefore(fixings, time);
      return meansAfter(taken).map((mean) =>
        spots.map((spot, node) => readAcross(sheet, means, node, folded(taken, mean, spot))),
      );
    },
  };
}

/** `extremes` rise, and today's is at one end of them. */
function discreteLookbackColumns(
  option: Option,
  extremes: readonly number[],
  fixings: readonly number[],
): Columns {
  const today = tracksMaximum(option) ? 0 : extremes.length - 1;
  const isFirst = (time: number): boolean => fixingsBefore(fixings, time) === 0;
  const extremesBefore = (time: number): readonly number[] => (isFirst(time) ? [extremes[today]] : extremes);
  return {
    levelsBefore: (time) => (isFirst(time) && option.path?.count === 0 ? [undefined] : extremesBefore(time)),
    settle(spots) {
      const fixed = fallsOn(fixings, option.expiry);
      const atSpot = spots.map((spot) => (fixed ? gainAt(option, spot, spot) : 0));
      return extremesBefore(option.expiry).map((extreme) => exercise(option, atSpot.slice(), spots, extreme));
    },
    fix(sheet, spots, time) {
      if (!fallsOn(fixings, time)) return sheet;
      // A new extreme can only add value, so a fixing keeps the greater of the old one's and spot's.
      const atSpot = spots.map((spot, node) => readAcross(sheet, extremes, node, spot));
      return (isFirst(time) ? [sheet[today]] : sheet).map((values) => takeGreater(values, atSpot));
    },
  };
}

/**
 * At spot, a continuous lookback's value does not change with its extreme. So the columns that spot has passed
 * mirror those that it has not. Merely fixing at every step would be wrong by the square root of a step.
 */
function continuousLookbackColumns(
  option: Option,
  rising: readonly number[],
  { carry }: Underlying,
): Columns {
  const side = tracksMaximum(option) ? 1 : -1;
  const extremes = side > 0 ? rising : rising.toReversed();
  const signed = extremes.map((extreme) => side * extreme);
  const reflect = (sheet: Sheet, spots: Float64Array, jumped: boolean): Sheet => {
    for (let node = 0; node < spots.length; node++) {
      const spot = side * spots[node];
      const passed = Math.min(countAtOrBelow(signed, spot), signed.length - 2);
      const inReach = jumped ? -Infinity : side * (spots[node - 3 * side] ?? -side * Infinity);
      for (let column = passed - 1, near = passed; column >= 0 && signed[column] >= inReach; column--) {
        const depth = jumped ? 0 : spot - signed[column];
        while (near < signed.length - 2 && signed[near + 1] - spot < depth) near++;
        const [low, high] = [(signed[near] - spot) ** 2, (signed[near + 1] - spot) ** 2];
        const share = signed[near] > spot ? Math.min((depth * depth - low) / (high - low), 1) : 0;
        sheet[column][node] = (1 - share) * sheet[near][node] + share * sheet[near + 1][node];
      }
    }
    return sheet;
  };
  const fix: Columns['fix'] = (sheet, spots, time) =>
    carry.dividendAt(time) > 0 ? reflect(sheet, spots, true) : sheet;
  return {
    levelsBefore: () => extremes,
    settle: (spots) =>
      extremes.map((extreme) =>
        spots.map((spot) => Math.max(gainAt(option, spot, side * Math.max(side * extreme, side * spot)), 0)),
      ),
    fix,
    mend: (sheet, nodes) => void reflect(sheet, nodes, false),
  };
}

export function planPathColumns(
  option: Option,
  underlying: Underlying,
  { steps, multiple }: Resolution,
): (aged: Option, market: Underlying) => Columns {
  if (!option.path) return singleColumn;
  const { expiry } = option;
  const deviation = atmDeviation(underlying, expiry);
  const growth = underlying.carry.growth(expiry);
  const [least, most] = reachOf(underlying, expiry);
  const [lowest, highest] = [least * Math.min(growth, 1), most * Math.max(growth, 1)];
  const carried = underlying.carry.forward(underlying.spot, expiry) / underlying.spot;
  const width = deviation + Math.abs(Math.log(carried)) / 2;
  const gap = width / Math.sqrt(steps * multiple);

  return (aged, market) => {
    const { spot } = market;
    const [low, high] = [spot * lowest, spot * highest];
    if (aged.kind === 'asian')
      return asianColumns(aged, levelsFrom(low, high, spot * carried ** 0.25, width / 2, gap / 2));
    const { fixings, count = 0, level = 0 } = aged.path ?? {};
    const [furthest, side] = tracksMaximum(aged) ? [Math.max, 1] : [Math.min, -1];
    // An extreme that has not passed the strike is as good as the strike.
    const known = [...(count > 0 ? [level] : []), ...(aged.floating ? [] : [aged.strike])];
    const first = known.length > 0 ? furthest(...known) : side > 0 ? low : high;
    const last = furthest(side > 0 ? high : low, first * Math.exp(side * width));
    const extremes = levelsFrom(first, last, furthest(first, spot), width, gap);
    return fixings
      ? discreteLookbackColumns(aged, extremes, fixings)
      : continuousLookbackColumns(aged, extremes, market);
  };
}

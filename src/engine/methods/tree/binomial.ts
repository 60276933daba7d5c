import { InputError } from '../../input-error.ts';
import type { Underlying } from '../../market/underlying.ts';
import { evenlySpaced } from '../../math/collections.ts';
import { clamp, countAtOrBelow, interpolateLinear } from '../../math/interpolation.ts';
import { LocalVarianceWalk } from '../../surface/local-vol.ts';
import { type Lattice, scaled, type Step } from '../lattice/lattice.ts';
import { latticeMethod } from '../lattice/lattice-method.ts';
import { reachOf } from '../lattice/reach.ts';
import { type Schedule, stepCount, timesOf } from '../lattice/schedule.ts';
import type { Method } from '../method.ts';
import { treeStep } from './tree-step.ts';

// van der Kamp's binomial trees. Their rows are multiples of spot × growth, so the central node's moves are
// reciprocal about its forward. The paper's are about its spot, which a curve of rates alone would upset.

/** Rows beyond those that a stretch must start from, for interpolation and barriers. */
const SPARE_ROWS = 4;
/** Local variance is read between so many levels. */
const VARIANCE_LEVELS = 400;

/** The coordinate whose mean and variance a tree matches, for a step of log variance `variance`. */
interface Moments {
  coordinate(row: number): number;
  row(coordinate: number): number;
  mean(coordinate: number, variance: number): number;
  variance(coordinate: number, variance: number): number;
  /** The rise whose reciprocal is the fall. */
  rise(variance: number): number;
}

/** His (3.12) and (3.14). */
const OF_SPOT: Moments = {
  coordinate: (row) => row,
  row: (coordinate) => coordinate,
  mean: (coordinate) => coordinate,
  variance: (coordinate, variance) => coordinate * coordinate * Math.expm1(variance),
  rise(variance) {
    const half = Math.expm1(variance) / 2;
    return 1 + half + Math.sqrt(half * (2 + half));
  },
};

/** His (3.21) and (3.26). */
const OF_LOG_SPOT: Moments = {
  coordinate: Math.log,
  row: Math.exp,
  mean: (coordinate, variance) => coordinate - variance / 2,
  variance: (_, variance) => variance,
  rise: (variance) => Math.exp(Math.sqrt(variance + (variance * variance) / 4)),
};

/** The rows a step later: the central node's two, and then each that recombining and its variance dictate. */
function childrenOf(
  rows: Float64Array,
  variances: Float64Array,
  centre: number,
  moments: Moments,
): Float64Array {
  const children = new Float64Array(rows.length + 1);
  const rise = moments.rise(variances[centre]);
  [children[centre], children[centre + 1]] = [rows[centre] / rise, rows[centre] * rise];
  const sibling = (parent: number, child: number): number => {
    const at = moments.coordinate(rows[parent]);
    const mean = moments.mean(at, variances[parent]);
    return moments.row(mean + moments.variance(at, variances[parent]) / (mean - moments.coordinate(child)));
  };
  for (let i = centre + 1; i < rows.length; i++) children[i + 1] = sibling(i, children[i]);
  for (let i = centre - 1; i >= 0; i--) children[i] = sibling(i, children[i + 1]);
  return children;
}

/** Under one volatility every node moves alike. The recursion would agree, but it magnifies rounding. */
function evenChildren(rows: Float64Array, rise: number): Float64Array {
  const children = new Float64Array(rows.length + 1);
  children.set(scaled(rows, 1 / rise));
  children[rows.length] = rows[rows.length - 1] * rise;
  return children;
}

/** Rows from `low` to beyond `high`, each two of its own moves from the last. */
function seedRows(low: number, high: number, riseAt: (row: number) => number): Float64Array {
  const next = (row: number, side: number): number => row * riseAt(row * riseAt(row) ** side) ** (2 * side);
  const rows = [low];
  while (rows[rows.length - 1] < high) rows.push(next(rows[rows.length - 1], 1));
  for (let spare = 0; spare < SPARE_ROWS; spare++) {
    rows.unshift(next(rows[0], -1));
    rows.push(next(rows[rows.length - 1], 1));
  }
  return Float64Array.from(rows);
}

function unstable(step: number, steps: number): InputError {
  return new InputError(
    `the binomial tree is unstable on this surface: its nodes cross at step ${step} of ${steps}. Use trinomial, which has the freedom to follow local volatility.`,
  );
}

/** The spacing of the rows fixes the length of a step, so each stretch is a tree of its own. */
function growBinomial(underlying: Underlying, schedule: Schedule, moments: Moments): Lattice {
  const { spot, carry, surface } = underlying;
  const scaleAt = (time: number): number => spot * carry.growth(time);
  const [least, most] = reachOf(underlying, schedule[schedule.length - 1].end);
  const levels = evenlySpaced(Math.log(least), Math.log(most), VARIANCE_LEVELS).map(Math.exp);
  const walk = new LocalVarianceWalk(underlying, levels, 0, scaleAt);
  const local = new Float64Array(levels.length);
  const steps: Step[] = [];
  let children: Float64Array = Float64Array.of(1);

  for (const stretch of schedule) {
    const times = timesOf([stretch]);
    for (let step = 0; step < stretch.steps; step++) {
      const [start, end] = [times[step], times[step + 1]];
      walk.advance(end, local);
      const varianceAt = (row: number): number =>
        (surface.flat === undefined ? interpolateLinear(levels, local, row) : local[0]) * (end - start);
      const [low, high] = reachOf(underlying, end);
      const paid = carry.dividendAt(start) / scaleAt(start);
      const first = Math.max(countAtOrBelow(children, low) - SPARE_ROWS, 0);
      const kept = children.subarray(first, countAtOrBelow(children, high) + SPARE_ROWS);
      const lowest = Math.max(kept[0] - paid, Math.min(low, kept[0]));
      const highest = kept[kept.length - 1] - paid;
      const usual = moments.rise(varianceAt(lowest));
      if (step === 0 && !(Math.log(highest / lowest) < 2e4 * Math.log(usual)) && highest > lowest)
        throw unstable(steps.length + 1, stepCount(schedule));
      const rows =
        step > 0
          ? kept
          : seedRows(lowest, highest, (row) => Math.max(moments.rise(varianceAt(row)), usual ** 0.1));
      const variances = rows.map(varianceAt);
      const centre = clamp(
        countAtOrBelow(rows, carry.forward(spot, start) / scaleAt(start)) - 1,
        0,
        rows.length - 1,
      );
      const next =
        surface.flat === undefined ? childrenOf(rows, variances, centre, moments) : evenChildren(rows, usual);
      const upChances = rows.map((row, i) => {
        const [down, up] = [moments.coordinate(next[i]), moments.coordinate(next[i + 1])];
        const chance = (moments.mean(moments.coordinate(row), variances[i]) - down) / (up - down);
        if (next[i] > 0 && up > down && chance > 0 && chance < 1) return chance;
        throw unstable(steps.length + 1, stepCount(schedule));
      });
      const discount = carry.rates.discount(end) / carry.rates.discount(start);
      const whole = step > 0 && rows.length === children.length;
      const from = whole ? steps[steps.length - 1].to : scaled(rows, scaleAt(start));
      steps.push(
        treeStep({ start, end, from, to: scaled(next, scaleAt(end)) }, (values) => {
          for (let i = 0; i < rows.length; i++)
            values[i] = discount * (values[i] + upChances[i] * (values[i + 1] - values[i]));
          return values.subarray(0, rows.length);
        }),
      );
      children = next;
    }
  }
  return { steps };
}

function binomialMethod(description: string, moments: Moments): Method {
  return latticeMethod({
    description,
    order: 1,
    plan: () => (underlying, schedule) => growBinomial(underlying, schedule, moments),
  });
}

export const binomial = binomialMethod(
  'A binomial tree on local volatility, refused where it is unstable',
  OF_SPOT,
);
export const logBinomial = binomialMethod(
  'The binomial tree, matched to the moments of log spot',
  OF_LOG_SPOT,
);

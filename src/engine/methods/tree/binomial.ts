import { InputError } from '../../input-error.ts';
import { atmDeviation, type Underlying } from '../../market/underlying.ts';
import { evenlySpaced } from '../../math/collections.ts';
import { countAtOrBelow, interpolateLinear } from '../../math/interpolation.ts';
import { LocalVarianceWalk } from '../../surface/local-vol.ts';
import { type Lattice, scaled } from '../lattice/lattice.ts';
import { latticeMethod } from '../lattice/lattice-method.ts';
import { reachOf } from '../lattice/reach.ts';
import { type Schedule, timesOf } from '../lattice/schedule.ts';
import type { Method } from '../method.ts';
import { treeStep } from './tree-step.ts';

// van der Kamp's binomial trees. Their rows are multiples of spot × growth, so the central node's moves are
// reciprocal about its forward. The paper's are about its spot, which a curve of rates alone would upset.

/** Rows beyond those that a stretch must start from, for interpolation and barriers. */
const SPARE_ROWS = 4;
/** Local variance is read between so many levels. */
const VARIANCE_LEVELS = 400;
/** As a share of the implied variance at the money. With none, rows would coincide. */
const LEAST_VARIANCE = 1e-3;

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

/** Rows that cover all of `rows` once they have fallen by `drop`, each two of its own moves from the last. */
function reseeded(
  rows: Float64Array,
  drop: number,
  least: number,
  riseAt: (row: number) => number,
): Float64Array {
  const next = (row: number, side: number): number => row * riseAt(row * riseAt(row) ** side) ** (2 * side);
  const seeds = [Math.max(rows[0] - drop, Math.min(least, rows[0]))];
  while (seeds[seeds.length - 1] < rows[rows.length - 1] - drop) seeds.push(next(seeds[seeds.length - 1], 1));
  for (let spare = 0; spare < SPARE_ROWS; spare++) {
    seeds.unshift(next(seeds[0], -1));
    seeds.push(next(seeds[seeds.length - 1], 1));
  }
  return Float64Array.from(seeds);
}

/** The chance of each row's upper child, or nothing if the children have crossed each other or a forward. */
function upChancesOf(
  rows: Float64Array,
  children: Float64Array,
  variances: Float64Array,
  moments: Moments,
): Float64Array | undefined {
  const chances = rows.map((row, i) => {
    const [down, up] = [moments.coordinate(children[i]), moments.coordinate(children[i + 1])];
    const mean = moments.mean(moments.coordinate(row), variances[i]);
    return children[i] > 0 && up > down ? (mean - down) / (up - down) : NaN;
  });
  return chances.every((chance) => chance > 0 && chance < 1) ? chances : undefined;
}

/**
 * The spacing of the rows fixes the variance of a step, so each stretch is a tree of its own. Rows that are
 * out of reach are dropped, which also spares the tree the far wings where its instability starts.
 */
function growBinomial(underlying: Underlying, schedule: Schedule, moments: Moments): Lattice {
  const { spot, carry, surface } = underlying;
  const scaleAt = (time: number): number => spot * carry.growth(time);
  const times = timesOf(schedule);
  const expiry = times[times.length - 1];
  const starts = new Set(schedule.map(({ start }) => start));
  const [least, most] = reachOf(underlying, expiry);
  const levels = evenlySpaced(Math.log(least), Math.log(most), VARIANCE_LEVELS).map(Math.exp);
  const walk = new LocalVarianceWalk(underlying, levels, { scaleAt });
  const local = new Float64Array(levels.length);
  const leastVariance = LEAST_VARIANCE * (atmDeviation(underlying, expiry) ** 2 / expiry);
  let children: Float64Array = Float64Array.of(1);

  const steps = times.slice(1).map((end, step) => {
    const start = times[step];
    walk.advance(end, local);
    const varianceAt = (row: number): number =>
      Math.max(interpolateLinear(levels, local, row), leastVariance) * (end - start);
    const riseAt = (row: number): number => moments.rise(varianceAt(row));
    const [low, high] = reachOf(underlying, end);
    let rows = children.subarray(
      Math.max(countAtOrBelow(children, low) - SPARE_ROWS, 0),
      countAtOrBelow(children, high) + SPARE_ROWS,
    );
    if (starts.has(start)) rows = reseeded(rows, carry.dividendAt(start) / scaleAt(start), low, riseAt);
    const variances = rows.map(varianceAt);
    const centre = Math.max(countAtOrBelow(rows, carry.forward(spot, start) / scaleAt(start)) - 1, 0);
    children =
      surface.flat === undefined
        ? childrenOf(rows, variances, centre, moments)
        : evenChildren(rows, riseAt(1));
    const chances = upChancesOf(rows, children, variances, moments);
    if (!chances) {
      throw new InputError(
        `the binomial tree is unstable on this surface: its nodes cross at step ${step + 1} of ${times.length - 1}. Use trinomial, which has the freedom to follow local volatility.`,
      );
    }
    const discount = carry.rates.discount(end) / carry.rates.discount(start);
    const frame = { start, end, from: scaled(rows, scaleAt(start)), to: scaled(children, scaleAt(end)) };
    return treeStep(frame, (values) => {
      for (let i = 0; i < chances.length; i++)
        values[i] = discount * (values[i] + chances[i] * (values[i + 1] - values[i]));
      return values.subarray(0, chances.length);
    });
  });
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

import { sum } from '../../math/collections.ts';
import { CELLS, cellOf, isCore } from '../buckets.ts';
import { matchContracts, type Period, spotsOf } from '../history/period.ts';
import type { DeltaRule } from './rule.ts';

// Hull and White (2017) model the error of the implied delta δ as vega/√T × δS/S × (a + bδ + cδ²).

/** The sums of least squares, where x is vega/√T × δS/S and y is the error, both over spot. */
export interface Moments {
  /** Σ x²δᵏ for k from 0 to 4. */
  readonly xx: number[];
  /** Σ xyδᵏ for k from 0 to 2. */
  readonly xy: number[];
}

/** Three years, as in the paper. */
const WINDOW = 756;
const WARM_UP = 5;
/** Keeps the equations solvable where only one or two strikes are quoted. */
const RIDGE = 1e-7;

function noMoments(): Moments {
  return { xx: [0, 0, 0, 0, 0], xy: [0, 0, 0] };
}

export function hullWhiteMoments(period: Period): { calls: Moments; puts: Moments } {
  const [spot, endSpot] = spotsOf(period);
  const [calls, puts] = [noMoments(), noMoments()];
  for (const { series, places, endPrices } of matchContracts(period).matches) {
    const { sign, expiry, prices, deltas, vegas } = series;
    const { xx, xy } = sign > 0 ? calls : puts;
    places.forEach((i, j) => {
      if (!isCore(CELLS[cellOf(sign, deltas[i], expiry)])) return;
      const x = (vegas[i] / spot / Math.sqrt(expiry)) * (endSpot / spot - 1);
      const y = (endPrices[j] - prices[i] - deltas[i] * (endSpot - spot)) / spot;
      for (let k = 0; k < xx.length; k++) xx[k] += x * x * deltas[i] ** k;
      for (let k = 0; k < xy.length; k++) xy[k] += x * y * deltas[i] ** k;
    });
  }
  return { calls, puts };
}

/** a, b and c, by Cramer's rule. They are zero, which gives the implied delta, until there is enough to go on. */
export function hullWhiteCoefficients(periods: readonly Moments[]): number[] {
  const telling = periods.filter(({ xx }) => xx[0] > 0);
  if (telling.length < WARM_UP) return [0, 0, 0];
  const total = (field: keyof Moments, k: number): number => sum(telling.map((each) => each[field][k]));
  const places = [0, 1, 2];
  const columns = places.map((j) =>
    places.map((i) => total('xx', i + j) + (i === j ? RIDGE * total('xx', 0) : 0)),
  );
  const determinant = ([u, v, w]: number[][]): number =>
    u[0] * (v[1] * w[2] - v[2] * w[1]) -
    u[1] * (v[0] * w[2] - v[2] * w[0]) +
    u[2] * (v[0] * w[1] - v[1] * w[0]);
  const targets = places.map((k) => total('xy', k));
  return places.map((j) => determinant(columns.with(j, targets)) / determinant(columns));
}

export const hullWhite: DeltaRule = {
  name: 'hull-white',
  label: 'Hull-White',
  description: `Hull and White's empirical minimum-variance delta, fitted to earlier days. It is the implied delta for the first ${WARM_UP}.`,
  heavy: true,
  on({ market, past }) {
    const [calls, puts] = (['calls', 'puts'] as const).map((right) =>
      hullWhiteCoefficients(past.slice(-WINDOW).map((lesson) => lesson.hullWhite[right])),
    );
    return ({ sign, expiry, deltas, vegas }) => {
      const [a, b, c] = sign > 0 ? calls : puts;
      return deltas.map(
        (delta, i) => delta + (vegas[i] / (market.spot * Math.sqrt(expiry))) * (a + delta * (b + delta * c)),
      );
    };
  },
};

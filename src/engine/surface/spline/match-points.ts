import { leastBy, sum } from '../../math/collections.ts';
import { clamp } from '../../math/interpolation.ts';
import { findQuoteArbitrage } from '../quote-arbitrage.ts';
import type { Slice } from '../variance-quotes.ts';
import { knotsCovering, type Knots } from './knots.ts';
import { Misfit, type Loss, type MissUnit } from './misfit.ts';
import type { Smoothing } from './roughness.ts';
import { risingCentralVariances, SplineFit } from './spline-fit.ts';
import type { Spline } from './spline-surface.ts';

const SMOOTHING: Smoothing = { bend: 1, innerSlope: 0.02, outerSlope: 1, drift: 0.1 };
const WIDEST_STEP = 0.15;
const MATCHED = 1e-8;

/** How hard a search tries. */
interface Effort {
  /** Knots between neighbouring strikes, as far as `coefficients` in all allow. */
  readonly perGap: number;
  readonly coefficients: number;
  /** The least density ratio that it will settle for. */
  readonly margin: number;
}

const MATCH: Effort = { perGap: 2, coefficients: 20_000, margin: 0.004 };
/** Points on the verge of arbitrage need a density with sharper features. */
const MATCH_FINELY: Effort = { perGap: 6, coefficients: 4000, margin: 0.001 };
/** In a large table, arbitrage is mostly rounding, which is better smoothed over than followed. */
const REPAIR: Effort = { perGap: 2, coefficients: 2500, margin: 0.03 };
/** Iterations times coefficients, for each stage. It bounds the time that a large table can take. */
const STAGE_WORK = 60_000;

const inVolatility: MissUnit = ({ bid }, years) => 2 * Math.sqrt(bid * years);

/** weight × |miss|, rounded within `width` of zero. It moves a few points far, rather than all a little. */
function absoluteLoss(weight: number, width: number): Loss {
  const size = (miss: number): number => Math.sqrt(miss * miss + width * width);
  return {
    cost: (miss) => (weight * miss * miss) / (size(miss) + width),
    slope: (miss) => (weight * miss) / size(miss),
    curvature: (miss) => weight / size(miss),
  };
}

/** The fewest knots that put `perGap` between neighbouring strikes, and reach well into the wings. */
function knotsFor(slices: readonly Slice[], { perGap, coefficients }: Effort): Knots {
  const deviations = risingCentralVariances(slices).map(Math.sqrt);
  const reach = 5 * deviations[deviations.length - 1];
  const low = Math.min(-reach, ...slices.map(({ quotes }) => 3 * quotes[0].moneyness));
  const high = Math.max(reach, ...slices.map(({ quotes }) => 3 * quotes[quotes.length - 1].moneyness));
  const candidates = [1, 2, 4].map((multiple) => {
    const scale = multiple * deviations[0];
    let step = WIDEST_STEP / Math.sqrt(multiple);
    for (const { quotes } of slices) {
      const at = quotes.map(({ moneyness }) => Math.asinh(moneyness / scale));
      // Two strikes may be as close as they like: a spline can match a value and a slope.
      for (let j = 2; j < at.length; j++) step = Math.min(step, (at[j] - at[j - 2]) / (2 * perGap));
    }
    const span = Math.asinh(high / scale) - Math.asinh(low / scale);
    return knotsCovering(low, high, scale, Math.max(step, span / Math.max(coefficients / slices.length, 30)));
  });
  return leastBy(candidates, ({ count }) => count);
}

function pullToPoints(
  slices: readonly Slice[],
  effort: Effort,
): { fit: SplineFit; isMatched: () => boolean } {
  const { margin } = effort;
  const knots = knotsFor(slices, effort);
  const iterations = clamp(Math.floor(STAGE_WORK / (knots.count * slices.length)), 5, 20);
  const misfit = new Misfit(knots, slices, inVolatility, absoluteLoss(1, 1));
  const fit = new SplineFit(knots, slices, SMOOTHING, [misfit]);
  fit.butterflies.gentleStiffness = 10;
  let weight = 1e2;
  let miss = Infinity;
  // The points pull harder at each stage, until they are matched or stop coming closer.
  for (let stage = 0; stage < 12; stage++) {
    weight = Math.min(10 * weight, 1e11);
    misfit.loss = absoluteLoss(weight, Math.max(1e-2 / 10 ** stage, 1e-7));
    fit.butterflies.stiffness = weight;
    fit.minimise(iterations, 1e-3);
    const misses = misfit.misses(fit.coefficients);
    if (misses.every((each) => each < MATCHED)) break;
    const before = miss;
    miss = sum(misses);
    if (stage < 3 || miss < 0.3 * before) continue;
    if (fit.butterflies.margin > margin)
      fit.butterflies.margin = Math.max(fit.butterflies.margin / 3, margin);
    else if (miss > 0.95 * before) {
      // Points that need not move are put back exactly.
      misfit.loss = absoluteLoss(weight, 1e-9);
      fit.minimise(iterations, 1e-6);
      break;
    }
  }
  return { fit, isMatched: () => misfit.misses(fit.coefficients).every((each) => each < 10 * MATCHED) };
}

/**
 * The smoothest spline without arbitrage through exact points. Where the points hold arbitrage,
 * it moves them by close to the least total volatility.
 */
export function matchPoints(slices: readonly Slice[]): Spline {
  const efforts = findQuoteArbitrage(slices).length > 0 ? [] : [MATCH, MATCH_FINELY];
  let knotsTried = 0;
  for (const effort of efforts) {
    const { count } = knotsFor(slices, effort);
    if (count <= knotsTried) break;
    knotsTried = count;
    const { fit, isMatched } = pullToPoints(slices, effort);
    if (!isMatched()) continue;
    fit.removeButterflies();
    if (isMatched()) return fit.spline;
  }
  const { fit } = pullToPoints(slices, REPAIR);
  fit.removeButterflies();
  return fit.spline;
}

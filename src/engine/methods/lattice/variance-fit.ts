import type { MarketCalls } from './market-calls.ts';
import { callsOf } from './state-prices.ts';
import type { StepFrame } from './theta-step.ts';
import type { Tridiagonal } from './tridiagonal.ts';

/** Where a node is less likely than about this, its variance follows its neighbours and not its call. */
const FLATTENING = 1e-7;
/** The bounds on local variance, as multiples of implied variance. */
const LEAST_VARIANCE = 1e-4;
const MOST_VARIANCE = 100;

/**
 * Andersen's quadratic programme (47): the variances, within bounds, that best take `chances` to the market's
 * calls in one step. His free scaling matrix is here the calls' payoffs, which turns row i of (45) into
 * weight[i] × variance[i] = wanted[i]. A slight penalty on changes between nodes flattens the wings.
 * `variances` holds the last step's on entry.
 */
export function fitVariances(
  { start, end, to: nodes, implicitShare, drift }: StepFrame,
  chances: Float64Array,
  targets: MarketCalls,
  system: Tridiagonal,
  variances: Float64Array,
): void {
  const { below, middle, above, right } = system;
  const { prices, vols } = targets;
  const years = end - start;
  const last = nodes.length - 1;
  const calls = callsOf(nodes, chances);
  const mean = (i: number): number => implicitShare * prices[i] + (1 - implicitShare) * calls[i];
  const [floors, ceilings] = [new Float64Array(nodes.length), new Float64Array(nodes.length)];
  const penalty = FLATTENING ** 2;

  for (let i = 0; i <= last; i++) {
    below[i] = i > 0 ? -penalty : 0;
    above[i] = i < last ? -penalty : 0;
    middle[i] = -below[i] - above[i];
    right[i] = 0;
    ceilings[i] = Infinity;
    if (i === 0 || i === last) continue;
    const fall = 1 - nodes[i - 1] / nodes[i];
    const rise = nodes[i + 1] / nodes[i] - 1;
    const chanceAbove = (mean(i) - mean(i + 1)) / (nodes[i + 1] - nodes[i]);
    const weight = (mean(i - 1) - mean(i)) / (nodes[i] - nodes[i - 1]) - chanceAbove;
    const diffused = prices[i] - calls[i] - drift * (mean(i) + nodes[i] * chanceAbove);
    const wanted = ((diffused * (fall + rise)) / nodes[i] - weight * drift * fall) / years;
    if (weight > 0) {
      middle[i] += weight * weight;
      right[i] = weight * wanted;
    }
    // Less would make a rate negative. More would make an explicit step unstable.
    floors[i] = Math.max(LEAST_VARIANCE * vols[i] ** 2, (drift * rise) / years, (-drift * fall) / years);
    const most = implicitShare === 0 ? (0.95 * fall * rise) / years : MOST_VARIANCE * vols[i] ** 2 + 1;
    ceilings[i] = Math.max(most, floors[i]);
  }
  system.solveWithin(variances, floors, ceilings);
}

import { SAME_INSTANT } from '../../market/dates.ts';
import { atmDeviation, type Underlying } from '../../market/underlying.ts';
import { clamp, countAtOrBelow, cubicWeights, interpolateLinear } from '../../math/interpolation.ts';
import type { Misfit } from './lattice.ts';
import { callDoubt, type MarketCalls, marketCalls } from './market-calls.ts';

// Forward induction carries Arrow-Debreu prices. They are kept undiscounted here, as the chance of each node.

/** Where a node is less likely than this, a fit says more about the mesh than about local volatility. */
const TELLING_CHANCE = 1e-3;

/** Today's chances. A spot between two nodes is shared out, so that every call on a node is right. */
export function chancesToday(nodes: Float64Array, spot: number): Float64Array {
  const chances = new Float64Array(nodes.length);
  const above = clamp(countAtOrBelow(nodes, spot), 1, nodes.length - 1);
  chances[above] = (spot - nodes[above - 1]) / (nodes[above] - nodes[above - 1]);
  chances[above - 1] = 1 - chances[above];
  return chances;
}

/** The undiscounted price of the call that is struck at each node. */
export function callsOf(nodes: Float64Array, chances: Float64Array): Float64Array {
  const calls = new Float64Array(nodes.length);
  for (let i = nodes.length - 2, above = 0; i >= 0; i--) {
    above += chances[i + 1];
    calls[i] = calls[i + 1] + above * (nodes[i + 1] - nodes[i]);
  }
  return calls;
}

/** The chances once `cash` has gone ex: the transpose of the interpolation that takes values back over it. */
export function chancesAfterDividend(nodes: Float64Array, chances: Float64Array, cash: number): Float64Array {
  if (cash === 0) return chances;
  const after = new Float64Array(nodes.length);
  const weights = new Float64Array(4);
  nodes.forEach((node, i) => {
    const first = cubicWeights(nodes, Math.max(node - cash, 0), weights);
    for (let k = 0; k < 4; k++) after[first + k] += weights[k] * chances[i];
  });
  return after;
}

/** The calls that a step must match: those that expire as it ends, but before any dividend then. */
export function callsToMatch(underlying: Underlying, end: number, nodes: Float64Array): MarketCalls {
  const cash = underlying.carry.dividendAt(end);
  return marketCalls(underlying, cash > 0 ? Math.max(end - 2 * SAME_INSTANT, end / 2) : end, nodes);
}

/** Leans `fitted` variances towards `local` ones at the nodes that are too unlikely to be fitted well. */
export function leanOnLocal(fitted: Float64Array, local: Float64Array, chances: Float64Array): void {
  for (let i = 0; i < fitted.length; i++)
    fitted[i] += (local[i] - fitted[i]) / (1 + (chances[i] / TELLING_CHANCE) ** 2);
}

/** By how much `chances` at `nodes`, just before any dividend at `expiry`, misprice the options of that expiry. */
export function misfitOf(
  underlying: Underlying,
  expiry: number,
  nodes: Float64Array,
  chances: Float64Array,
): Misfit {
  const cash = underlying.carry.dividendAt(expiry);
  const discount = underlying.carry.rates.discount(expiry);
  const first = Math.min(countAtOrBelow(nodes, cash), nodes.length - 2);
  const strikes = nodes.subarray(first).map((node) => Math.max(node - cash, node * 1e-9));
  const calls = callsOf(nodes, chances).subarray(first);
  const misses = marketCalls(underlying, expiry, strikes).prices.map(
    (price, i) => discount * (calls[i] - price),
  );
  return (strike) => {
    const above = clamp(countAtOrBelow(strikes, strike), 1, strikes.length - 1);
    const slope = (misses[above] - misses[above - 1]) / (strikes[above] - strikes[above - 1]);
    const doubt = discount * callDoubt(underlying, expiry, strike);
    return {
      call: Math.abs(interpolateLinear(strikes, misses, strike)) + doubt,
      digital: Math.abs(slope) + doubt / (strike * atmDeviation(underlying, expiry)),
    };
  };
}

import { SAME_INSTANT } from '../../market/dates.ts';
import type { Underlying } from '../../market/underlying.ts';
import { clamp, countAtOrBelow, cubicWeights } from '../../math/interpolation.ts';
import type { Lattice } from './lattice.ts';
import { type MarketCalls, marketCalls } from './market-calls.ts';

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

export function misfitOf(
  nodes: Float64Array,
  chances: Float64Array,
  targets: Float64Array,
): Lattice['misfit'] {
  const misses = callsOf(nodes, chances).map((call, i) => call - targets[i]);
  let [call, digital] = [0, 0];
  for (let i = 1; i < nodes.length - 1; i++) {
    call = Math.max(call, Math.abs(misses[i]));
    digital = Math.max(digital, Math.abs(misses[i + 1] - misses[i - 1]) / (nodes[i + 1] - nodes[i - 1]));
  }
  return { call, digital };
}

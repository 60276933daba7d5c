import { InputError } from '../input-error.ts';

/** One of the worst scenarios, and its weight in the expected shortfall. */
export interface TailScenario {
  readonly index: number;
  readonly weight: number;
}

/**
 * The worst 1 − `confidence` of equally likely outcomes, worst first. The last one sets the value at risk,
 * and counts only in part where the tail is not a whole number of outcomes.
 */
export function tailOf(pnl: readonly number[], confidence: number): TailScenario[] {
  // 500 × (1 − 0.99) must be 5, and not a hair more.
  const size = Number((pnl.length * (1 - confidence)).toPrecision(10));
  if (size < 1) {
    const needed = Math.ceil(Number((1 / (1 - confidence)).toPrecision(10)));
    throw new InputError(
      `A value at risk at ${Number((100 * confidence).toPrecision(10))}% needs at least ${needed} scenarios, not ${pnl.length}. Give a longer history, or a lower confidence.`,
    );
  }
  return [...pnl.keys()]
    .sort((a, b) => pnl[a] - pnl[b])
    .slice(0, Math.ceil(size))
    .map((index, rank) => ({ index, weight: Math.min(size - rank, 1) / size }));
}

/** Losses, from the P&L of a book or of one position in each scenario of the tail. */
export function tailLosses(tail: readonly TailScenario[], pnl: readonly number[]) {
  return {
    valueAtRisk: 0 - pnl[tail.length - 1],
    expectedShortfall: tail.reduce((loss, { weight }, rank) => loss - weight * pnl[rank], 0),
  };
}

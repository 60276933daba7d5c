import type { Time } from '../market/dates.ts';

/** A quote as every fit sees it: total variances at a log-moneyness. A table's bid equals its ask. */
export interface VarianceQuote {
  readonly moneyness: number;
  readonly bid: number;
  readonly ask: number;
  /** Set by the user, so it is never taken for a stale quote. */
  readonly pinned?: boolean;
}

/** A quote that knows where it was listed. `vol` is that of its mid variance. */
export interface ListedPoint extends VarianceQuote {
  readonly expiry: Time;
  readonly strike: number;
  readonly vol: number;
}

/** One expiry's quotes, by rising moneyness. It has at least one. */
export interface Slice<Q extends VarianceQuote = VarianceQuote> {
  readonly years: number;
  readonly quotes: readonly Q[];
}

export function midVariance({ bid, ask }: VarianceQuote): number {
  return (bid + ask) / 2;
}

/** A price without a spread is trusted to a thousandth of its volatility. */
export function halfSpread({ bid, ask }: VarianceQuote): number {
  return ask > bid * (1 + 1e-6) ? (ask - bid) / 2 : 2e-3 * bid;
}

/** The total variance of the quotes nearest the money. One stale quote does not move it. */
export function centralVariance({ quotes }: Slice): number {
  const nearest = quotes.toSorted((a, b) => Math.abs(a.moneyness) - Math.abs(b.moneyness)).slice(0, 3);
  return nearest.map(midVariance).sort((a, b) => a - b)[(nearest.length - 1) >> 1];
}

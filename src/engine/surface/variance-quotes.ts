/** A quote as every fit sees it: total variances at a log-moneyness. A table's bid equals its ask. */
export interface VarianceQuote {
  readonly moneyness: number;
  readonly bid: number;
  readonly ask: number;
}

/** One expiry's quotes, by rising moneyness. It has at least one. */
export interface Slice<Q extends VarianceQuote = VarianceQuote> {
  readonly years: number;
  readonly quotes: readonly Q[];
}

export function midVariance({ bid, ask }: VarianceQuote): number {
  return (bid + ask) / 2;
}

/** The total variance of the quotes nearest the money. One stale quote does not move it. */
export function centralVariance({ quotes }: Slice): number {
  const nearest = quotes.toSorted((a, b) => Math.abs(a.moneyness) - Math.abs(b.moneyness)).slice(0, 3);
  return nearest.map(midVariance).sort((a, b) => a - b)[(nearest.length - 1) >> 1];
}

import type { DeltaRule } from './rule.ts';

export const implied: DeltaRule = {
  name: 'implied',
  label: 'Implied',
  description: "Black-Scholes, or its American counterpart, at the option's own volatility.",
  on: () => (series) => series.deltas,
};

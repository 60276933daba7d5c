import type { DeltaRule } from './rule.ts';

const BUMP = 2 ** -10;

/** Van der Kamp's (6.7), in which his (6.9) gives the volatility's answer to spot as the slope of the smile. */
export const minimumVariance: DeltaRule = {
  name: 'minimum-variance',
  label: 'Minimum variance',
  description: "Van der Kamp's: the implied delta, plus vega times the slope of the smile.",
  on:
    ({ market }) =>
    ({ expiry, strikes, deltas, vegas }) => {
      const smile = market.surface.smile(expiry);
      return strikes.map((strike, i) => {
        const step = BUMP * strike;
        return deltas[i] + (vegas[i] * (smile(strike + step) - smile(strike - step))) / (2 * step);
      });
    },
};

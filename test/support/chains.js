import { blackTimeValue } from '../../src/engine/math/black.ts';

const CHAIN_TERMS = { spot: 100, rate: 0.05, vol: 0.25 };
const EXPIRIES = { '2024-05-13': 0.2, '2025-03-01': 1 };
export const ODD_HEADINGS = 'Ends,Level,Way,We pay,We want';

/**
 * A made-up European chain at one volatility, a cent either side of Black's price. The 130 call of the first
 * expiry has no bid, and the last row is crossed.
 */
export function flatChain({ headings = 'expiry,strike,right,bid,ask', days = 0 } = {}) {
  const { spot, rate, vol } = CHAIN_TERMS;
  const rows = Object.entries(EXPIRIES).flatMap(([expiry, term]) => {
    const years = term - days / 365;
    const forward = spot * Math.exp(rate * years);
    return [80, 85, 90, 95, 100, 105, 110, 115, 120].flatMap((strike) =>
      [1, -1].map((sign) => {
        const value =
          blackTimeValue(forward, strike, vol * Math.sqrt(years)) + Math.max(sign * (forward - strike), 0);
        const price = value * Math.exp(-rate * years);
        return [expiry, strike, sign > 0 ? 'C' : 'P', (price - 0.01).toFixed(4), (price + 0.01).toFixed(4)];
      }),
    );
  });
  return [headings, ...rows, '2024-05-13,130,C,0,0.05', '2024-05-13,70,P,0.09,0.02'].join('\n');
}

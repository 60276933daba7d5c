import { expect } from 'vitest';
import { inProcess } from '../../src/main/jobs/jobs.ts';
import { runReview } from '../../src/main/review/review.ts';
import { parseReviewInputs } from '../../src/main/review/saved-review.ts';

/** By its power series, so that it shares nothing with the engine's. */
export function normal(x) {
  if (Math.abs(x) > 8) return x > 0 ? 1 : 0;
  let [term, total] = [x, x];
  for (let n = 3; n < 400; n += 2) total += term *= (x * x) / n;
  return 0.5 + (total * Math.exp((-x * x) / 2)) / Math.sqrt(2 * Math.PI);
}

export function blackScholes({ right, strike, expiry }, spot, vol, rate = 0.03) {
  const [sign, deviation] = [right === 'call' ? 1 : -1, vol * Math.sqrt(expiry)];
  const d1 = (Math.log(spot / strike) + rate * expiry) / deviation + deviation / 2;
  return (
    sign * (spot * normal(sign * d1) - strike * Math.exp(-rate * expiry) * normal(sign * (d1 - deviation)))
  );
}

export function near(actual, expected, tolerance = 1e-9) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

export const total = (values) => values.reduce((a, b) => a + b, 0);
export const sabr = (alpha, rho, nu = 0.8) => ({ sabr: { alpha, beta: 1, rho, nu } });

export const MARKET = {
  asOf: '2024-03-01',
  underlyings: {
    ABC: { spot: 100, rate: 0.03, vol: 0.25 },
    SPX: { spot: 5000, rate: 0.03, vol: 0.15 },
    SKEW: { spot: 100, rate: 0.03, vol: sabr(0.2, -0.6) },
  },
};
export const PUT = {
  id: 'put',
  underlying: 'ABC',
  right: 'put',
  strike: 95,
  expiry: 1,
  quantity: -10,
  multiplier: 100,
};
export const CALL = {
  id: 'call',
  underlying: 'SPX',
  right: 'call',
  strike: 5100,
  expiry: 0.5,
  quantity: -1,
  multiplier: 100,
};
export const stock = (underlying, quantity, more) => ({
  id: underlying,
  underlying,
  kind: 'stock',
  quantity,
  ...more,
});

/** Of a position on a flat surface of `MARKET`. */
export function pnlOf(position, spotMove, vol) {
  const { spot, vol: today } = MARKET.underlyings[position.underlying];
  const change =
    blackScholes(position, spot * (1 + spotMove), vol ?? today) - blackScholes(position, spot, today);
  return position.quantity * position.multiplier * change;
}

export function review(positions, more, control) {
  const inputs = { market: MARKET, book: { positions }, dynamics: ['sticky-strike'], ...more };
  return runReview(inProcess, parseReviewInputs(inputs, 'Test'), control);
}

import { expect, test } from 'vitest';
import { blackPrice, blackTimeValue } from '../../../src/engine/math/black.ts';
import { normalCdf } from '../../../src/engine/math/normal.ts';
import { Random } from '../../../src/engine/math/random.ts';
import { impliedVol } from '../../../src/engine/methods/listed/implied-vol.ts';
import { expectWithin, logUniform } from '../../support/closeness.ts';

// Expected values are from mpmath at 50 digits.

test.each([
  [-37, 5.725571222524577e-300],
  [-12.5, 3.732564298877713e-36],
  [-5, 2.866515718791939e-7],
  [-1, 0.15865525393145705],
  [-0.125, 0.4502617751698871],
  [0.5, 0.6914624612740131],
  [3, 0.9986501019683699],
])('the normal distribution at %d', (x, expected) => expectWithin(normalCdf(x) / expected, 1, 2e-15));

test.each([
  [100, 0.001, 0.039894226377883826],
  [100.5, 0.001, 5.729340450402608e-9],
  [130, 0.05, 7.861849490499492e-8],
  [300, 0.2, 1.1685827631371399e-7],
  [40, 2.7, 29.198701647174158],
  [1000, 0.9, 0.43668413799843964],
  [99.99, 0.0001, 0.0008330337205139935],
])('time value at strike %d and deviation %d', (strike, deviation, expected) =>
  expectWithin(blackTimeValue(100, strike, deviation) / expected, 1, 5e-14),
);

test('implied volatility undoes the price, from an hour to 30 years and 20 deviations out', () => {
  const random = new Random(1);
  for (let i = 0; i < 5000; i++) {
    const [years, vol] = [logUniform(random, 1 / 8760, 30), logUniform(random, 0.01, 1.2)];
    const deviation = vol * Math.sqrt(years);
    const strike = 100 * Math.exp(random.uniform(-20, 20) * Math.min(deviation, 1) * random.uniform());
    const quote = { sign: strike > 100 ? 1 : -1, forward: 100, strike, discount: 0.9, years };
    const price = 0.9 * blackPrice(quote.sign, 100, strike, deviation);
    expectWithin(impliedVol({ ...quote, price }).vol / vol, 1, 1e-13, JSON.stringify(quote));
  }
});

test.each([
  [{ price: 19 }, 'below intrinsic value'],
  [{ price: 20 }, 'no time value'],
  [{ price: 0, sign: -1 }, 'no time value'],
  [{ price: 20 + 1e-13 }, 'too insensitive to volatility'],
  [{ price: 100 }, 'above the highest possible price'],
  [{ price: 21, years: 0 }, 'expired'],
])('%o determines no volatility', (given, reason) => {
  expect(impliedVol({ sign: 1, forward: 100, strike: 80, discount: 1, years: 1, ...given })).toEqual({
    reason,
  });
});

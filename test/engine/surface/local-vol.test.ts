import { expect, test } from 'vitest';
import { Carry } from '../../../src/engine/market/carry.ts';
import { Curve } from '../../../src/engine/market/curve.ts';
import { blackPrice } from '../../../src/engine/math/black.ts';
import { evenlySpaced, sum } from '../../../src/engine/math/collections.ts';
import { localVariances } from '../../../src/engine/surface/local-vol.ts';
import { expectWithin } from '../../support/closeness.ts';

function marketOf(volAt, { rate = 0, dividends = [] } = {}) {
  const carry = new Carry(Curve.flat(rate), Curve.flat(0), dividends);
  return { spot: 100, carry, surface: { breaks: [], smile: (years) => (strike) => volAt(strike, years) } };
}

test.each([401, 402])(
  "at %d levels, local variance is what Dupire's formula makes of call prices",
  (count) => {
    const rate = 0.04;
    const volAt = (strike, years) => 0.2 * (strike / 100) ** (-0.3 - 0.1 * years) + 0.03 * years;
    const call = (strike, years) =>
      Math.exp(-rate * years) *
      blackPrice(1, 100 * Math.exp(rate * years), strike, volAt(strike, years) * Math.sqrt(years));
    const levels = evenlySpaced(70, 140, count);
    const [variances] = localVariances(marketOf(volAt, { rate }), levels, [0.799, 0.801]);
    levels.slice(1, -1).forEach((strike, inner) => {
      const [below, here, above] = [-0.05, 0, 0.05].map((move) => call(strike + move, 0.8));
      const ageing = (call(strike, 0.801) - call(strike, 0.799)) / 0.002;
      const [slope, bend] = [(above - below) / 0.1, (above - 2 * here + below) / 0.05 ** 2];
      expectWithin(variances[inner + 1], (2 * (ageing + rate * strike * slope)) / (strike ** 2 * bend), 1e-6);
    });
  },
);

test('one volatility is its own local volatility, whatever the dividends', () => {
  const dividends = [0.2, 0.5, 0.9].map((time) => ({ time, amount: 3 }));
  const market = marketOf(() => 0.3, { rate: 0.05, dividends });
  const rows = localVariances(market, evenlySpaced(40, 250, 30), evenlySpaced(0, 1, 11));
  for (const variance of rows.flatMap((row) => [...row])) expectWithin(variance, 0.09, 1e-8);
});

/** The local variance that each step gains, where every strike has these `totals` of variance at the `times`. */
function gainsOf(times, totals) {
  const market = marketOf((_strike, years) => Math.sqrt(totals[times.indexOf(years)] / years));
  return localVariances(market, [90, 100, 110], times).map((row, i) => row[1] * (times[i + 1] - times[i]));
}

test('a fall in total variance is made up by the steps that follow', () =>
  gainsOf([0, 1, 2, 3, 4], [0, 0.04, 0.03, 0.035, 0.06]).forEach((gain, i) =>
    expectWithin(gain, [0.04, 0, 0, 0.02][i], 1e-12),
  ));

test('a leap in it is spread over them', () => {
  const gains = gainsOf([0, 0.4, 0.41, 0.42, 0.43], [0, 0.01, 4, 4.01, 4.02]);
  expect(gains[1]).toBeLessThan(2);
  expectWithin(sum(gains), 4.02, 1e-12);
});

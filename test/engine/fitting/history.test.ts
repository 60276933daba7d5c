import { expect, test } from 'vitest';
import { addDays } from '../../../src/engine/market/dates.ts';
import { fitHistory } from '../../../src/engine/fitting/history/fit-history.ts';
import { estimateNoise, ShapeFilter } from '../../../src/engine/fitting/history/shape-filter.ts';
import { AS_OF, simulatedChain, ssvi } from '../../support/simulated-quotes.ts';

const historyOf = (vols, terms = {}) =>
  vols.map((vol, day) => simulatedChain({ asOf: addDays(AS_OF, day), vol, ...terms }));

test('a constant volatility is stable, and a jump of level is measured but is no change of shape', () => {
  const { days } = fitHistory(historyOf([() => 0.2, () => 0.2, () => 0.23], { halfSpread: 0.01 }));
  const [, still, jump] = days.map(({ alone }) => alone.stability);
  expect(still.change).toBeLessThan(1e-9);
  expect(still.repriced.outside).toBe(0);
  expect(jump.change).toBeCloseTo(0.03, 2);
  expect(jump.shapeChange).toBeLessThan(0.004);
  expect(jump.repriced.outside / jump.repriced.quotes).toBeGreaterThan(0.9);
});

test('the filter damps a skew that only flickers within the spreads', () => {
  const vols = Array.from({ length: 8 }, (_, day) => ssvi({ rho: day % 2 ? -0.57 : -0.63 }));
  const { alone, filtered, gain } = fitHistory(historyOf(vols, { halfSpread: 0.15 }));
  expect(gain).toBeLessThan(0.5);
  expect(filtered.shapeChange).toBeLessThan(0.6 * alone.shapeChange);
  expect(filtered.insideSpread).toBe(1);
});

test("the filter's gain settles at the root of Riccati's equation", () => {
  const filter = new ShapeFilter({ change: [1], error: [1] }, [0]);
  const gains = Array.from({ length: 30 }, () => filter.observe([0]));
  expect(gains.at(-1)).toBeCloseTo((Math.sqrt(5) - 1) / 2, 12);
});

test('noise is put down to error when changes reverse, and to the market when they last', () => {
  const flicker = estimateNoise([[0], [1], [0], [1], [0]]);
  const trend = estimateNoise([[0], [1], [2], [3], [4]]);
  expect(flicker.error[0]).toBeGreaterThan(10 * flicker.change[0]);
  expect(trend.change[0]).toBeGreaterThan(10 * trend.error[0]);
});

test('a history needs distinct days of one underlying', () => {
  const [first, second] = historyOf([ssvi(), ssvi()]);
  expect(() => fitHistory([first])).toThrow(/at least two days/);
  expect(() => fitHistory([first, first])).toThrow(/two chains of 2024-03-01/);
  expect(() => fitHistory([first, { ...second, underlying: 'Y' }])).toThrow(/mixes X and Y/);
});

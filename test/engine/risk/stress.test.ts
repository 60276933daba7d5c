import { expect, test } from 'vitest';
import { errorWarnings } from '../../../src/engine/risk/stress-warnings.ts';
import { DYNAMICS_CATALOGUE } from '../../../src/engine/dynamics/dynamics.ts';
import { blackPrice } from '../../../src/engine/math/black.ts';
import { sum } from '../../../src/engine/math/collections.ts';
import { explainCell } from '../../../src/engine/risk/explain-cell.ts';
import { priceBook } from '../../../src/engine/risk/price-book.ts';
import { stressBook } from '../../../src/engine/risk/stress.ts';
import { EXAMPLE_BOOK, EXAMPLE_MARKET } from '../../../src/main/example.ts';
import { expectWithin } from '../../support/closeness.ts';

const FLAT = { asOf: '2024-03-01', underlyings: { X: { spot: 100, rate: 0, vol: 0.2 } } };
const EXAMPLE = { market: EXAMPLE_MARKET.market, book: EXAMPLE_BOOK.book };
const PUT = { right: 'put', strike: 90, expiry: 1 };
const bookOf = (...terms) => ({
  positions: terms.map((each, i) => ({ id: `${i}`, underlying: 'X', ...each })),
});
const stress = (scenario, ...terms) =>
  stressBook({
    market: FLAT,
    book: bookOf(...terms),
    scenarios: { scenarios: [scenario] },
    dynamics: ['sticky-strike'],
  });
const valueAfter = ({ value, results }) => value + results[0].pnl;
const distance = 3 * Math.tanh(Math.log(0.9) / 0.3);

test.each([
  [{ vol: 0.05 }, 0.25],
  [{ skew: 0.02 }, 0.2 - 0.02 * distance],
  [{ curvature: 0.02 }, 0.2 + 0.02 * distance ** 2],
  [{ term: 0.1 }, 0.2 + 0.1 * Math.exp(-2)],
])('%j moves the volatility as documented', (scenario, vol) => {
  expectWithin(valueAfter(stress(scenario, PUT)), blackPrice(-1, 100, 90, vol), 1e-10);
});

test('rates, spot, days, quantity and multiplier all enter the P&L', () => {
  const result = stress(
    { rate: 0.02, spot: -0.1, days: 73 },
    { ...PUT, quantity: -3, multiplier: 100 },
    { kind: 'stock', quantity: 7 },
  );
  const put = Math.exp(-0.016) * blackPrice(-1, 90 * Math.exp(0.016), 90, 0.2 * Math.sqrt(0.8));
  expectWithin(valueAfter(result), -300 * put + 630, 1e-8);
});

test.each([
  ['an expired option', { spot: -0.2, days: 400 }, PUT, 10],
  [
    'a knock-out past its barrier',
    { spot: -0.3 },
    { ...PUT, barrier: { type: 'down-out', level: 75, rebate: 2 } },
    2,
  ],
  [
    'a knock-in past its barrier',
    { spot: -0.3 },
    { ...PUT, barrier: { type: 'down-in', level: 75 } },
    blackPrice(-1, 70, 90, 0.2),
  ],
  ['a touched one-touch', { spot: -0.1 }, { ...PUT, kind: 'digital', exercise: 'american' }, 1],
  [
    'an Asian past its fixings',
    { spot: -0.3, days: 365 },
    { ...PUT, kind: 'asian', fixings: [0, 0.5, 1] },
    10,
  ],
  [
    'a lookback that has seen today',
    { spot: -0.3, days: 365 },
    { right: 'put', kind: 'lookback', expiry: 1 },
    30,
  ],
  ['a put with spot near zero', { spot: -0.9999 }, PUT, 89.99],
])('%s has its settled value', (_, scenario, terms, expected) =>
  expectWithin(valueAfter(stress(scenario, terms)), expected, 1e-9),
);

test('a volatility shocked below zero is floored, with a warning', () => {
  const result = stress({ vol: -0.5, spot: -0.2 }, PUT);
  expectWithin(valueAfter(result), 10, 1e-9);
  expect(result.results[0].floored).toBe(true);
  expect(result.warnings.join()).toMatch(/floored/);
});

test.each([
  [{ vol: 0.1, skew: 0.01 }, []],
  [{ skew: 0.2 }, ['butterfly', 'call-spread']],
  [{ curvature: -0.03 }, ['butterfly']],
  [{ term: 0.8 }, ['calendar']],
])('%j is flagged for %j', (scenario, kinds) => {
  const { results, warnings } = stress(scenario, PUT, { ...PUT, expiry: 0.4 });
  const found = (results[0].arbitrage ?? []).map(({ kind }) => kind);
  expect(found).toEqual(kinds.length > 0 ? expect.arrayContaining(kinds) : []);
  expect(warnings.some((warning) => warning.includes('arbitrage'))).toBe(kinds.length > 0);
});

test('a run warns of exotics where a surface has arbitrage, and only there', () => {
  const barrier = { ...PUT, expiry: 0.4, barrier: { type: 'down-out', level: 20 } };
  const warns = (scenario, position) =>
    /barriers, Asians/.test(stress(scenario, PUT, position).warnings.join());
  expect(warns({ term: 0.8 }, barrier)).toBe(true);
  expect(warns({ vol: 0.1 }, barrier)).toBe(false);
  expect(warns({ term: 0.8 }, { ...PUT, expiry: 0.4 })).toBe(false);
});

test("a cell is the sum of its positions, each priced alone, and today's value is the book's", () => {
  const shock = { spot: -0.12, vol: 0.03, days: 20, skew: 0.01 };
  const dynamics = DYNAMICS_CATALOGUE.map(({ name }) => name);
  const { value, results } = stressBook({ ...EXAMPLE, dynamics, scenarios: { scenarios: [shock] } });
  expectWithin(value, priceBook(EXAMPLE).value, 1e-7);
  for (const { dynamics: name, pnl } of results) {
    const alone = EXAMPLE.book.positions.flatMap((position) =>
      explainCell({ ...EXAMPLE, book: { positions: [position] }, shock, dynamics: name }),
    );
    expectWithin(pnl, sum(alone.map((each) => each.pnl)), 1e-7, name);
  }
  expect(new Set(results.map(({ pnl }) => pnl)).size).toBe(dynamics.length);
});

test('of many positions that miss the tolerance, the worst are named and the rest counted', () => {
  const errors = [3, 9, 1, 8, 2, 7, 6, 5].map((error) => [`Position ${error}`, error]);
  const warnings = errorWarnings([...errors, ['Position 3', 120]]);
  expect(warnings.map((warning) => warning.split(':')[0])).toEqual([
    ...[3, 9, 8, 7, 6].map((id) => `Position ${id}`),
    '3 more positions miss it, with an estimated error of up to 5 a unit.',
  ]);
  expect(warnings[0]).toContain('up to 120 a unit');
});

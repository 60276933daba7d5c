import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { methodNamed } from '../../src/engine/methods/methods.ts';
import { holdingsOf } from '../../src/engine/risk/holdings.ts';
import { priceBook } from '../../src/engine/risk/price-book.ts';
import { stressBook } from '../../src/engine/risk/stress.ts';
import { STICKY_STRIKE } from '../support/seeded-contracts.ts';

// Independently computed values. Each case names its source and its tolerance.
const casesOf = (name) =>
  JSON.parse(readFileSync(new URL(`reference/${name}.json`, import.meta.url), 'utf8'));

/** Without the Greeks, which take the slower methods ten times as long. */
function priceAlone(market, book, method) {
  const [{ instrument, underlying }] = holdingsOf(market, book).holdings;
  return methodNamed(method).value(instrument, underlying, STICKY_STRIKE);
}

describe.each(['vanilla', 'exotics', 'smile'])('%s reference prices', (file) => {
  test.each(casesOf(file))('$name', ({ market, position, method, expect: expected, tolerance }) => {
    const book = { positions: [position] };
    const isPriceAlone = method && method !== 'auto' && Object.keys(expected).join() === 'price';
    const priced = isPriceAlone
      ? priceAlone(market, book, method)
      : priceBook({ market, book, method }).positions[0];
    for (const [field, value] of Object.entries(expected)) {
      expect(
        Math.abs(priced[field] - value),
        `${field} is ${priced[field]}, not ${value}`,
      ).toBeLessThanOrEqual(tolerance[field]);
    }
  });
});

test.each(casesOf('stress'))(
  'reference P&L under $name',
  ({ market, book, scenarios, dynamics, expect: expected, tolerance }) => {
    const { results } = stressBook({ market, book, scenarios, dynamics: [dynamics] });
    expect(results.map(({ scenario }) => scenario)).toEqual(Object.keys(expected));
    for (const { scenario, pnl } of results) {
      expect(Math.abs(pnl - expected[scenario]), `${scenario} is ${pnl}`).toBeLessThanOrEqual(tolerance);
    }
  },
);

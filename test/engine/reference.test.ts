import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { priceBook } from '../../src/engine/risk/price-book.ts';
import { stressBook } from '../../src/engine/risk/stress.ts';

// Independently computed values. Each case names its source and its tolerance.
const casesOf = (name) =>
  JSON.parse(readFileSync(new URL(`reference/${name}.json`, import.meta.url), 'utf8'));

describe.each(['vanilla', 'exotics', 'smile'])('%s reference prices', (file) => {
  test.each(casesOf(file))('$name', ({ market, position, method, expect: expected, tolerance }) => {
    const [priced] = priceBook({ market, book: { positions: [position] }, method }).positions;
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

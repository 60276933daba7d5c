import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { EXAMPLE_BOOK, EXAMPLE_MARKET } from '../../src/main/example.ts';
import * as library from '../../src/main/hosts/library/entry.ts';
import { HULL_BOOK, HULL_MARKET, HULL_SHARES, HULL_VALUE } from '../support/holdings.js';
import { NODES } from '../support/nodes.js';
import { ROOT } from '../support/smiledesk.js';

const hull = { market: HULL_MARKET, book: HULL_BOOK };

it('exports only what the manual lists', () => {
  const listed = readFileSync(join(ROOT, 'docs/library.md'), 'utf8').matchAll(/^\| `(\w+)/gm);
  expect(Object.keys(library).sort()).toEqual([...listed].map(([, name]) => name).sort());
});

it('prices, stresses and explains a book that parity makes linear', () => {
  expect(library.priceBook(hull).value).toBeCloseTo(HULL_VALUE, 8);
  const { results } = library.stressBook({ ...hull, scenarios: { template: 'tims' } });
  expect(results).not.toHaveLength(0);
  const cell = library.explainCell({ ...hull, shock: { spot: 0.1 }, dynamics: 'floating' });
  expect(cell.reduce((sum, { pnl }) => sum + pnl, 0)).toBeCloseTo(HULL_SHARES * 4.2, 8);
});

it.each([
  [{ ...hull, dynamic: 'floating' }, /dynamic/],
  [{ market: HULL_MARKET }, /book/],
  [{ ...hull, book: { positions: [{ ...HULL_BOOK.positions[0], strike: NaN }] } }, /strike/],
])('refuses a bad request as bad input (%#)', (request, message) => {
  for (const work of [library.priceBook, library.stressBook]) {
    expect(() => work(request)).toThrow(library.InputError);
    expect(() => work(request)).toThrow(message);
  }
});

describe.each(NODES)('as built, under Node $major', ({ path }) => {
  // Inside the checkout, the package's own name leads to its exports.
  const run = (code) => execFileSync(path, ['--input-type=module'], { cwd: ROOT, input: code }).toString();

  it("prints what the manual's example says", () => {
    const [, code, printed] = /```js\n(.*?\/\/ (.*?)\n)```/s.exec(
      readFileSync(join(ROOT, 'docs/library.md'), 'utf8'),
    );
    expect(run(code).trim()).toBe(printed);
  });

  it('reads, fits and stresses as the source does, and adds no global', async () => {
    async function work({ readMarket, readBook, priceBook, stressBook }, example) {
      const file = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
      const positions = [540, 565, 590, 615, 640].flatMap((strike) =>
        ['call', 'put'].map((right) => ({
          id: right + strike,
          underlying: 'SPX',
          right,
          strike,
          expiry: '1996-03-15',
        })),
      );
      const quotes = priceBook({ market: example.market, book: { positions } }).positions.map(
        ({ price }, i) =>
          [
            positions[i].expiry,
            positions[i].strike,
            positions[i].right,
            (price - 0.05).toFixed(2),
            (price + 0.05).toFixed(2),
          ].join(),
      );
      const chain = file('chain.csv', ['expiry,strike,right,bid,ask', ...quotes].join('\n'));
      const { market, fit } = await readMarket(chain, { underlying: 'SPX', date: '1995-10-02', spot: 590 });
      const { book } = await readBook(file('book.csv', 'symbol,quantity\nSPX,10'));
      const both = { positions: [...book.positions, ...example.book.positions] };
      const { results } = stressBook({
        market,
        book: both,
        scenarios: { grid: { spot: [-0.1], days: [3] } },
      });
      return [fit.used, ...results.map(({ pnl }) => pnl)];
    }
    const example = { market: EXAMPLE_MARKET.market, book: EXAMPLE_BOOK.book };
    const printed = run(`
      const before = Map.groupBy;
      const figures = await (${work})(await import('smiledesk'), ${JSON.stringify(example)});
      console.log(JSON.stringify([Map.groupBy === before, figures]));`);
    const figures = await work(library, example);
    expect(JSON.parse(printed)).toEqual([true, figures.map((figure) => expect.closeTo(figure, 1))]);
  });
});

it("inverts Hull's call, and says when a price gives no volatility", () => {
  const quote = {
    right: 'call',
    forward: 42 * Math.exp(0.05),
    strike: 40,
    discount: Math.exp(-0.05),
    years: 0.5,
  };
  expect(library.impliedVol({ ...quote, price: 4.759422392871535 }).vol).toBeCloseTo(0.2, 13);
  expect(library.impliedVol({ ...quote, price: 3 })).toEqual({ reason: 'below intrinsic value' });
});

import { describe, expect, it, onTestFinished } from 'vitest';
import {
  bookFromSpxChain,
  HULL_BOOK,
  HULL_MARKET,
  HULL_PRICES,
  HULL_SHARES,
  HULL_VALUE,
  SPX_CHAIN,
} from '../support/holdings.js';
import { NODES } from '../support/nodes.js';
import { describeShared, sharedPath } from '../support/shared-files.ts';
import { scratchFolder, smiledesk, startServer } from '../support/smiledesk.js';

const scratch = scratchFolder();
scratch.write('market.json', HULL_MARKET);
scratch.write('book.json', HULL_BOOK);
const HOLDINGS = ['--market', 'market.json', '--book', 'book.json'];

/** npm puts the packaged Node first on the path; a user's shell has only the system's. */
const node = NODES[0].path;

const run = (...args) => smiledesk(args, { node, cwd: scratch.path });

function json(...args) {
  const { status, stdout, stderr } = run(...args, '--json');
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

describe('price', () => {
  it('prints the fields of the contract', () => {
    const { value, positions, warnings } = json('price', ...HOLDINGS);
    expect(value).toBeCloseTo(HULL_VALUE, 8);
    expect(warnings).toEqual([]);
    expect(Object.keys(positions[1])).toEqual(
      expect.arrayContaining(['id', 'price', 'error', 'value', 'delta', 'gamma', 'vega', 'theta', 'rho']),
    );
    expect(positions[1].value).toBeCloseTo(-200 * HULL_PRICES.put, 8);
  });

  it('prints a table without --json', () => {
    expect(run('price', ...HOLDINGS).stdout).toMatch(/^call +20\.00 +4\.7594 .* 0\.7791 .* 951\.88$/m);
  });

  it('keeps the order of a book that is shared among processes', () => {
    const positions = Array.from({ length: 600 }, (_, i) => ({
      id: `s${i}`,
      underlying: 'ABC',
      kind: 'stock',
      quantity: i,
    }));
    const result = json(
      'price',
      '--market',
      'market.json',
      '--book',
      scratch.write('large.json', { positions }),
    );
    expect(result.positions.map(({ id, value }) => [id, value])).toEqual(
      positions.map(({ id }, i) => [id, 42 * i]),
    );
  });

  it('joins markets of one date, and refuses two dates', () => {
    const other = { asOf: HULL_MARKET.asOf, underlyings: { XYZ: { spot: 7, rate: 0, vol: 0.3 } } };
    const positions = [...HULL_BOOK.positions, { id: 'x', underlying: 'XYZ', kind: 'stock' }];
    const args = [
      'price',
      '--book',
      scratch.write('two.json', { positions }),
      '--market',
      'market.json',
      '--market',
    ];
    expect(json(...args, scratch.write('xyz.json', other)).value).toBeCloseTo(HULL_VALUE + 7, 8);
    expect(run(...args, scratch.write('old.json', { ...other, asOf: '2024-02-29' })).stderr).toMatch(
      /one date/,
    );
  });
});

describe('stress', () => {
  it('runs a grid under three dynamics by default', () => {
    const { results } = json('stress', ...HOLDINGS);
    expect([...new Set(results.map(({ dynamics }) => dynamics))]).toEqual([
      'sticky-strike',
      'sticky-delta',
      'floating',
    ]);
    expect(results).toHaveLength(3 * 21 * 11);
    for (const { spot, pnl } of results) expect(pnl).toBeCloseTo(HULL_SHARES * 42 * spot, 6);
  });

  it('prints named scenarios and a grid as tables', () => {
    const set = {
      scenarios: [{ name: 'crash', spot: -0.2, vol: 0.1 }],
      grid: { spot: [0.1], vol: [0, 0.02] },
    };
    const { stdout } = run(
      'stress',
      ...HOLDINGS,
      '--scenarios',
      scratch.write('set.json', set),
      '--dynamics',
      'floating,ssr:2',
    );
    expect(stdout).toMatch(/^crash +-2,100 +-2,100$/m);
    expect(stdout).toMatch(/P&L under ssr:2\n.* 0pt +\+2pt\n\+10% +1,050 +1,050$/m);
    expect(stdout).toContain('Worst: -2,100 in crash');
  });
});

it.each([
  [
    'a missing file',
    ['price', '--market', 'absent.json', '--book', 'book.json'],
    /absent\.json: there is no such file/,
  ],
  ['a missing option', ['price', '--market', 'market.json'], /--book/],
  ['a book for a market', ['price', '--market', 'book.json', '--book', 'book.json'], /book\.json/],
  ['an unknown method', ['price', ...HOLDINGS, '--method', 'guess'], /guess.*auto/],
  ['an unknown dynamics', ['stress', ...HOLDINGS, '--dynamics', 'sticky'], /"sticky".*sticky-strike/],
  ['a rate in percent', ['fit', 'market.json', '--rate', '5'], /0\.05/],
  ['an unknown command', ['prise'], /prise/],
])('exits 2 with a message and no stack on %s', (_, args, message) => {
  const { status, stdout, stderr } = run(...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

it.runIf(process.platform === 'linux')(
  'serves a browser where no window can open, and ends with its launcher',
  async () => {
    const server = await startServer(scratch.newFolder(), {
      node,
      args: [],
      env: { DISPLAY: '', WAYLAND_DISPLAY: '' },
    });
    onTestFinished(() => server.stop());
    expect(await (await fetch(server.address)).text()).toContain('<title>Smiledesk</title>');
    expect(server.errors()).toContain('There is no display');
    await server.stop('SIGKILL');
    await expect(fetch(server.address)).rejects.toThrow();
  },
);

describeShared('a real chain', () => {
  it('stresses 1,000 of its contracts, and the output of fit gives the same', () => {
    const book = scratch.write('spx.csv', bookFromSpxChain(1000));
    const direct = json('stress', '--market', sharedPath(SPX_CHAIN), '--book', book);
    expect(direct.results).toHaveLength(3 * 21 * 11);
    const at = (spot) =>
      direct.results.filter((cell) => cell.spot === spot && cell.vol === 0).map(({ pnl }) => pnl);
    expect(at(0)).toEqual([0, 0, 0]);
    expect(new Set(at(-0.1)).size).toBe(3);

    const fitted = json('fit', sharedPath(SPX_CHAIN));
    const { quotes, used, dropped } = fitted.fit;
    expect(dropped.reduce((sum, { count }) => sum + count, used)).toBe(quotes);
    expect(json('stress', '--market', scratch.write('fitted.json', fitted), '--book', book).results).toEqual(
      direct.results,
    );
  });
});

describe("control codes in a user's text never reach the terminal", () => {
  const ODD = 'a\x1b[2J\x9b1m\r\x07\u202e\nb';
  const stock = { id: ODD, underlying: 'ABC', kind: 'stock' };
  const priceOf = (position) => [
    ...['price', '--market', 'market.json'],
    ...['--book', scratch.write(`${Object.keys(position).length}.json`, { positions: [position] })],
  ];

  it.each([
    ['a table', priceOf(stock), /^a\\u001b\[2J.*\\u000ab +42\.0000/m],
    ['JSON', [...priceOf(stock), '--json'], /"id": "a\\u001b\[2J\\u009b/],
    ['a refusal', priceOf({ ...stock, [ODD]: 1 }), /unknown field "a\\u001b/],
    ["a file's name", ['fit', ODD], /^smiledesk: a\\u001b/],
    ['an option', ['fit', 'market.json', '--spot', ODD], /argument 'a\\u001b/],
  ])('in %s', (_, args, shown) => {
    const { stdout, stderr } = run(...args);
    expect(stdout + stderr).toMatch(shown);
    expect(stdout + stderr).toMatch(/^[\n -~]*$/);
    if (args.includes('--json')) expect(JSON.parse(stdout).positions[0].id).toBe(ODD);
  });
});

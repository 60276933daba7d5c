import { describe, expect, it } from 'vitest';
import { HULL_MARKET } from '../support/holdings.js';
import { scratchFolder, smiledesk } from '../support/smiledesk.js';

const scratch = scratchFolder();

describe('compare', () => {
  const smile = { spot: 100, rate: 0.05, vol: { sabr: { alpha: 0.4, beta: 0.9, rho: 0.3, nu: 0.4 } } };
  const market = scratch.write('market.json', {
    ...HULL_MARKET,
    underlyings: { ...HULL_MARKET.underlyings, XYZ: smile },
  });
  const book = scratch.write('book.json', {
    positions: [
      { id: 'call', underlying: 'ABC', right: 'call', strike: 40, expiry: 0.5 },
      {
        id: 'barrier',
        underlying: 'XYZ',
        right: 'call',
        strike: 100,
        expiry: 1,
        barrier: { type: 'down-out', level: 85 },
      },
      { id: 'shares', underlying: 'ABC', kind: 'stock' },
    ],
  });
  const compare = (...args) => smiledesk(['compare', '--market', market, '--book', book, ...args]);

  it('sets the methods and the dynamics side by side, with each refusal', () => {
    const [call, barrier, shares] = JSON.parse(
      compare('--methods', 'lattice,closed-form', '--json').stdout,
    ).positions;
    // Hull's example, and finite differences on Dupire's local volatility.
    expect(call.methods.map(({ price }) => price)).toEqual(Array(3).fill(expect.closeTo(4.7594, 3)));
    expect(call.spread.price).toBe(0);
    const agreeing = { price: expect.closeTo(11.1982, 2), disagrees: false };
    expect(barrier.methods).toMatchObject([
      { method: 'pde', ...agreeing },
      { method: 'lattice', ...agreeing },
      { refusal: expect.stringMatching(/under a smile/) },
    ]);
    const prices = barrier.dynamics.slice(0, -1).map(({ price }) => price);
    expect(barrier.spread.price).toBe(Math.max(...prices) - Math.min(...prices));
    expect(barrier.spread.price).toBeGreaterThan(0.01);
    expect(barrier.impliedVols).toHaveLength(1);
    expect(shares).toMatchObject({ settled: 42, methods: [] });
  });

  it('prints tables, and refuses a method or a position that there is not', () => {
    expect(compare('--id', 'call', '--methods', 'baw').stdout).toMatch(
      /^baw +Strike’s vol +4\.7594 .*^flat +auto +4\.7594 +0\.7791/ms,
    );
    expect(compare('--methods', 'magic')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/no method "magic"/),
    });
    expect(compare('--id', 'put')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/no position "put"/),
    });
  });
});

describe('papers', () => {
  it('reproduces each table, apart from the figures that it marks', { timeout: 120_000 }, () => {
    const { tables } = JSON.parse(smiledesk(['papers', '--json']).stdout);
    const rowsOf = (author, number) =>
      tables.find(({ paper, table }) => paper.startsWith(author) && table === number).rows;
    const gapOf = ({ paper, ours }) => Math.abs(ours.price - paper.price);
    const widest = (rows) => Math.max(...rows.filter(({ erratum }) => !erratum).map(gapOf));
    // Each bound is the paper's own numerical error, or what the interpolation of its surface leaves open.
    expect(widest(rowsOf('Dempster', '4'))).toBeLessThan(0.1);
    expect(widest(['7', '9', '10'].flatMap((number) => rowsOf('Dempster', number)))).toBeLessThan(0.04);
    expect(
      widest(['2', '3'].flatMap((number) => rowsOf('Jäckel', number).filter(({ steps }) => !steps))),
    ).toBeLessThan(0.002);
    expect(widest(rowsOf('Andersen', '4'))).toBeLessThan(0.15);
    expect(widest(rowsOf('van der Kamp', '8.2'))).toBeLessThan(0.02);
    expect(rowsOf('Andersen', '4').map(({ ours }) => ours.impliedVols.length)).toEqual([
      1, 1, 1, 1, 2, 2, 2, 1, 1,
    ]);
    expect(rowsOf('Dempster', '7').find(({ label }) => label === 'Flat, K 590')).toMatchObject({
      paper: { price: 16.137 },
      ours: { price: expect.closeTo(16.336, 2) },
      erratum: 'wrong',
    });
  });

  it('prints one paper, with the digits that the paper has', () => {
    const { stdout } = smiledesk(['papers', 'jackel-rebonato']);
    expect(stdout).toMatch(/^European +auto +2\.553 +2\.553 +0\.000 +0\.270 +0\.270/m);
    expect(stdout).not.toMatch(/Dempster/);
  });
});

import { describe, expect, test } from 'vitest';
import { DYNAMICS_CATALOGUE, dynamicsNamed, moveUnderlying } from '../../../src/engine/dynamics/dynamics.ts';
import { fitChain } from '../../../src/engine/fitting/fit-chain.ts';
import { listedOption } from '../../../src/engine/instruments/instrument.ts';
import { loadUnderlying } from '../../../src/engine/surface/load-underlying.ts';
import { auto } from '../../../src/engine/methods/auto.ts';
import { planMesh } from '../../../src/engine/methods/pde/mesh.ts';
import { pde } from '../../../src/engine/methods/pde/pde.ts';
import { solveBackward } from '../../../src/engine/methods/pde/solve.ts';
import { priceBook } from '../../../src/engine/risk/price-book.ts';
import { NO_SHOCK } from '../../../src/engine/risk/scenario.ts';
import { shockedMarket } from '../../../src/engine/risk/shocked-market.ts';
import { stressBook } from '../../../src/engine/risk/stress.ts';
import { readMarketFile } from '../../../src/formats/market-file.ts';
import { expectWithin } from '../../support/closeness.ts';
import { describeShared, sharedFile } from '../../support/shared-files.ts';
import { SP500 } from '../../support/surfaces.ts';
import { underlyingOf } from '../../support/simulated-quotes.ts';

const SKEWED = {
  spot: 100,
  rate: 0.04,
  dividendYield: 0.01,
  vol: { sabr: { alpha: 0.8, beta: 0.7, rho: -0.5, nu: 0.5 } },
};
const DIVIDENDS = [0.1, 0.35, 0.6].map((time) => ({ time, amount: 1 }));
const marketOf = (data) => ({ asOf: '2024-03-01', underlyings: { X: data } });
const today = loadUnderlying(marketOf(SKEWED), 'X');
const volToday = (strike, years) => today.surface.smile(years)(strike);
const volAfter = (name, spot, elapsed, strike, expiry) =>
  moveUnderlying(today, dynamicsNamed(name), spot, elapsed).surface.smile(expiry - elapsed)(strike);

test.each([
  ['sticky-strike', volToday(95, 1)],
  ['ssr:1', volToday(95, 1)],
  ['sticky-delta', volToday(95 / 0.8, 0.75)],
  ['ssr:0', volToday(95 / 0.8, 0.75)],
  ['floating', volToday(115, 0.75)],
  [
    'sticky-strike-forward',
    Math.sqrt((volToday(80, 1) ** 2 - volToday(80, 0.25) ** 2 / 4) / 0.75) +
      volToday(95, 1) -
      volToday(80, 1),
  ],
])('%s follows its formula', (name, expected) =>
  expectWithin(volAfter(name, 80, 0.25, 95, 1), expected, 1e-14),
);

test.each([
  ['ssr:1.5', 1.5, 1e-3],
  ['ssr:-0.5', -0.5, 1e-3],
  ['local-vol', 2, 0.03],
])('under %s, short at-the-money volatility moves %d times the skew', (name, ratio, tolerance) => {
  const moved = volAfter(name, 100.1, 0, 100.1, 0.02) - volAfter(name, 99.9, 0, 99.9, 0.02);
  expectWithin(moved / (volToday(100.1, 0.02) - volToday(99.9, 0.02)), ratio, tolerance);
});

test.each(['sticky', 'ssr:', 'ssr:x', 'ssr:1e9', ''])('"%s" is refused, with the choices', (name) => {
  expect(() => dynamicsNamed(name)).toThrow(/Choose from sticky-strike/);
});

test.each([
  ['SABR', SKEWED],
  ['SABR with cash dividends', { ...SKEWED, dividends: DIVIDENDS }],
  ['the S&P table', SP500],
])("the local-vol smile gives the backward equation's prices, on %s", (_, data) => {
  const start = loadUnderlying(marketOf(data), 'X');
  for (const [move, elapsed] of [
    [0.8, 0],
    [0.95, 0.02],
    [1.12, 0.25],
  ]) {
    const moved = moveUnderlying(start, dynamicsNamed('local-vol'), move * start.spot, elapsed);
    for (const [share, expiry] of [
      [0.85, 0.05],
      [1, 0.3],
      [0.9, 1],
      [1.2, 2],
    ]) {
      const option = listedOption(-1, share * start.spot, expiry);
      const [forward, backward] = [auto, pde].map(
        (method) => method.value(option, moved, { tolerance: 3e-6 }).price,
      );
      expectWithin(forward, backward, 5e-5 * start.spot, `${[move, elapsed, share, expiry]}`);
    }
  }
});

describeShared('on the sharp short smiles of a real chain', () => {
  test('a large local-vol move leaves a surface whose own local volatility reprices it', async () => {
    const { chain } = await readMarketFile(sharedFile('market/cboe-scraped-daily/SPX_20190513.csv.gz'), {});
    const start = underlyingOf(fitChain(chain));
    for (const [spot, vol] of [
      [-0.2, -0.02],
      [-0.16, 0.04],
      [0.14, 0.06],
    ]) {
      const market = shockedMarket(start, dynamicsNamed('local-vol'), { ...NO_SHOCK, spot, vol });
      const option = listedOption(1, market.spot, 0.3);
      // Only a fine mesh sees ripples in the density.
      const read = (grid) => grid.valueAt(market.spot);
      const solved = solveBackward(option, market, planMesh(option, market), 16, read, { tabulated: true });
      expectWithin(solved, auto.value(option, market, {}).price, 5e-5 * market.spot, `${[spot, vol]}`);
    }
  });
});

const POSITIONS = {
  'a European': { right: 'put', strike: 90, expiry: 0.5 },
  'an American': { right: 'put', strike: 105, expiry: 1, exercise: 'american' },
  'a barrier': { right: 'call', strike: 100, expiry: 0.7, barrier: { type: 'down-out', level: 85 } },
  'an Asian': { kind: 'asian', right: 'call', strike: 100, expiry: 0.5, fixings: [0, 0.25, 0.5] },
};

describe.each(DYNAMICS_CATALOGUE)('under $name', ({ name }) => {
  test.each(Object.entries(POSITIONS))("%s has Greeks that are its P&L's slopes", (_, terms) => {
    const request = {
      market: marketOf(SKEWED),
      book: { positions: [{ id: 'a', underlying: 'X', ...terms }] },
    };
    const [greeks] = priceBook({ ...request, dynamics: name }).positions;
    const scenarios = [
      {},
      { spot: 0.02 },
      { spot: -0.02 },
      { vol: 0.01 },
      { vol: -0.01 },
      { rate: 0.005 },
      { rate: -0.005 },
      { days: 1 },
    ];
    const { results } = stressBook({ ...request, dynamics: [name], scenarios: { scenarios } });
    const [still, up, down, higher, lower, dearer, cheaper, later] = results.map(({ pnl }) => pnl);
    expect(still).toBe(0);
    expectWithin(greeks.delta, (up - down) / 4, 1e-3, 'delta');
    expectWithin(greeks.gamma, (up + down) / 4, 4e-4, 'gamma');
    expectWithin(greeks.vega, (higher - lower) / 2, 1e-3, 'vega');
    expectWithin(greeks.rho, dearer - cheaper, 1e-3, 'rho');
    expectWithin(greeks.theta, later, 3e-4, 'theta');
  });
});

import { expect, test } from 'vitest';
import { viewFutureSmiles } from '../../../src/engine/dynamics/future-smiles.ts';
import { viewSurface } from '../../../src/engine/surface/surface-view.ts';
import { AS_OF } from '../../support/simulated-quotes.ts';

const marketOf = (vol) => ({ asOf: AS_OF, underlyings: { X: { spot: 100, rate: 0.05, vol } } });
const SKEWED = marketOf({ sabr: { alpha: 0.8, beta: 0.7, rho: -0.5, nu: 0.3 } });
const SPIKED = {
  expiries: [0.5, 1],
  strikes: [90, 100, 110],
  vols: [
    [0.2, 0.26, 0.2],
    [0.2, 0.2, 0.2],
  ],
};

test('a flat volatility has a lognormal density and the same local volatility', () => {
  const { smiles, mesh } = viewSurface(marketOf(0.2), 'X');
  const { strikes, densities, forward } = smiles.find(({ years }) => years === 1);
  strikes.forEach((strike, j) => {
    const z = Math.log(strike / forward) / 0.2 + 0.1;
    expect(densities[j]).toBeCloseTo(Math.exp((-z * z) / 2) / (strike * 0.2 * Math.sqrt(2 * Math.PI)), 5);
  });
  expect(mesh.local.at(-1)[24]).toBeCloseTo(0.2, 12);
  expect(mesh.arbitrage.flat().filter(Boolean)).toEqual([]);
});

test('under a skew the density has unit mass, and the forward for its mean', () => {
  const { strikes, densities, forward } = viewSurface(SKEWED, 'X').smiles[2];
  const integrate = (f) =>
    strikes.slice(1).reduce((total, strike, j) => total + ((strike - strikes[j]) * (f(j) + f(j + 1))) / 2, 0);
  expect(integrate((j) => densities[j])).toBeCloseTo(1, 3);
  expect(integrate((j) => densities[j] * strikes[j]) / forward).toBeCloseTo(1, 3);
});

test('the map shows where arbitrage is, and a repaired grid shows what moved', () => {
  const { mesh } = viewSurface(marketOf({ bicubic: SPIKED }), 'X');
  const [row, column] = [
    mesh.years.findIndex((years) => years > 0.45),
    mesh.strikes.findIndex((strike) => strike > 99),
  ];
  expect(mesh.arbitrage[row][column]).toBe('butterfly');

  const repaired = viewSurface(marketOf(SPIKED), 'X');
  expect(repaired.mesh.arbitrage.flat().filter(Boolean)).toEqual([]);
  expect(repaired.moved).toMatchObject([{ expiry: 0.5, strike: 100, from: 0.26 }]);
});

test('after a fall, sticky strike keeps the smile, sticky delta lowers it and local volatility raises it', () => {
  const { today, dynamics } = viewFutureSmiles(SKEWED, 'X', { spot: -0.1, days: 0, expiry: 0.5 });
  const change = (name) => dynamics.find((each) => each.name === name).vols[60] - today[60];
  expect(change('sticky-strike')).toBeCloseTo(0, 12);
  expect(change('sticky-delta')).toBeLessThan(-0.005);
  expect(change('local-vol')).toBeGreaterThan(0.005);
  expect(() => viewFutureSmiles(SKEWED, 'X', { spot: 0, days: 200, expiry: 0.5 })).toThrow(
    /expiry after those days/,
  );
});

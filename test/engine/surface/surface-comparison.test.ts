import { expect, test } from 'vitest';
import { compareSurfaces } from '../../../src/engine/surface/surface-comparison.ts';
import { viewSurface } from '../../../src/engine/surface/surface-view.ts';
import { EXAMPLE_MARKET } from '../../../src/main/example.ts';

const VOLS = [
  [0.24, 0.2, 0.19],
  [0.23, 0.21, 0.2],
];
const marketOf = (asOf, spot, expiries, strikes) => ({
  asOf,
  underlyings: { ABC: { spot, rate: 0, vol: { expiries, strikes, vols: VOLS } } },
});
const market = marketOf('2024-03-01', 100, ['2024-05-13', '2025-03-01'], [90, 100, 110]);
const view = viewSurface(market, 'ABC');
const compare = (other, basis) => compareSurfaces({ market, underlying: 'ABC', other, basis });
const closeTo = (values) => values.map((value) => (value === null ? null : expect.closeTo(value, 5)));

test('a smile reaches every point of its table, however far from the money', () => {
  const [{ strikes, vols }] = viewSurface(EXAMPLE_MARKET.market, 'SPX').smiles;
  expect([767, 826].map((strike) => vols[strikes.indexOf(strike)])).toEqual(closeTo([0.169, 0.2]));
});

test('by tenor, the same surface at another spot and date lies on this one', () => {
  const { smiles, mesh } = compare(marketOf('2020-01-02', 200, [0.2, 1], [180, 200, 220]), 'tenor');
  expect(smiles[0].vols).toEqual(closeTo(view.smiles[0].vols));
  expect(smiles[1].densities).toEqual(closeTo(view.smiles[1].densities));
  expect(mesh.local[10]).toEqual(closeTo(view.mesh.local[10]));
});

test('by contract, each expiry and strike meets its own, and one that has expired meets none', () => {
  const { smiles, mesh } = compare(
    marketOf('2024-06-03', 104, ['2024-09-20', '2025-03-01'], [90, 100, 110]),
    'contract',
  );
  expect(smiles[0]).toBeNull();
  expect([90, 100, 110].map((strike) => smiles[1].vols[view.smiles[1].strikes.indexOf(strike)])).toEqual(
    closeTo(VOLS[1]),
  );
  expect(mesh.implied.map((row) => row[24] !== null)).toEqual(
    view.mesh.years.map((years) => years > 94 / 365),
  );
});

test('the standardised rows cross the forward at the volatility of the money', () => {
  const { distances, implied } = view.standardised;
  const last = implied.at(-1);
  expect(last[distances.indexOf(0)]).toBeCloseTo(0.21, 6);
  // Half a deviation of 21% below 100 is the strike 90.03.
  expect(last[distances.findIndex((distance) => Math.abs(distance + 0.5) < 1e-9)]).toBeCloseTo(0.23, 3);
});

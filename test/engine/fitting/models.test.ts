import { describe, expect, test } from 'vitest';
import { naturalSpline } from '../../../src/engine/math/natural-spline.ts';
import { fitChain } from '../../../src/engine/fitting/fit-chain.ts';
import { fitTables } from '../../../src/engine/fitting/fit-tables.ts';
import { MODEL_CATALOGUE } from '../../../src/engine/fitting/models/models.ts';
import { parseMarket } from '../../../src/formats/documents.ts';
import {
  AS_OF,
  load,
  priceFaults,
  range,
  simulatedChain,
  ssvi,
  underlyingOf,
} from '../../support/simulated-quotes.ts';

const NAMES = MODEL_CATALOGUE.map(({ name }) => name);
const CHAIN = simulatedChain({ days: [30, 91, 182, 365] });

function tableOf(volAt, expiries = [0.25, 0.5, 1, 2], strikes = range(70, 130, 10)) {
  const vols = expiries.map((years) => strikes.map((strike) => volAt(strike, years)));
  return { asOf: AS_OF, underlyings: { X: { spot: 100, rate: 0, vol: { expiries, strikes, vols } } } };
}

const skewed = (strike, years) => ssvi()(Math.log(strike / 100), years);

describe.each(NAMES)('%s', (model) => {
  test('fits a chain, and its market survives JSON', () => {
    const fit = fitChain(CHAIN, { model });
    // One set of SABR parameters cannot follow a skew that fades with the root of time.
    expect(fit.fit.rmse).toBeLessThan(model === 'sabr' ? 0.03 : 0.005);
    expect(fit.fit.model).toBe(model);
    expect(parseMarket(JSON.parse(JSON.stringify(fit.market)), 'fit.json')).toEqual(fit.market);
  });

  test.each([
    ['one point', [1], [100]],
    ['one expiry', [1], [90, 100, 110]],
    ['one strike', [0.5, 1, 2], [100]],
    ['a full table', undefined, undefined],
  ])('fits %s, with a usable volatility everywhere', (_, expiries, strikes) => {
    const fit = fitTables(tableOf(skewed, expiries, strikes), model);
    expect(fit.fit.rmse).toBeLessThan(model === 'sabr' ? 0.02 : 0.003);
    for (const years of [1e-5, 0.7, 30])
      for (const strike of [1e-6, 50, 100, 1e6]) {
        const vol = underlyingOf(fit).surface.smile(years)(strike);
        expect(vol > 0 && vol < Infinity, `${vol} at ${strike}, ${years}`).toBe(true);
      }
  });
});

test('SABR recovers its own parameters', () => {
  const sabr = { alpha: 0.8, beta: 0.7, rho: -0.5, nu: 0.5 };
  const { surface } = load({ spot: 100, rate: 0, vol: { sabr } });
  const fit = fitTables(
    tableOf((strike, years) => surface.smile(years)(strike)),
    'sabr',
  );
  for (const [name, value] of Object.entries(sabr))
    expect(fit.market.underlyings.X.vol.sabr[name]).toBeCloseTo(value, 2);
});

test('eSSVI recovers an SSVI surface', () => {
  const { smiles, expiries } = fitTables(tableOf(skewed), 'essvi').market.underlyings.X.vol.essvi;
  smiles.forEach(({ theta, rho }, i) => {
    expect(theta).toBeCloseTo(0.04 * expiries[i], 5);
    expect(rho).toBeCloseTo(-0.6, 3);
  });
});

describe('on a table with a spike', () => {
  const table = tableOf(
    (strike, years) => skewed(strike, years) + (strike === 100 && years === 1 ? 0.04 : 0),
  );

  test('the bicubic spline passes through it, and reports the arbitrage', () => {
    const { fit, warnings } = fitTables(table, 'bicubic');
    expect(fit.rmse).toBeLessThan(1e-12);
    expect(fit.arbitrage.map(({ kind }) => kind)).toContain('butterfly');
    expect(warnings[0]).toMatch(/bicubic surface has butterfly arbitrage/);
  });

  test('the thin plate smooths until the arbitrage is gone, and only when it must', () => {
    const [rough, clean] = [table, tableOf(skewed)].map((each) => fitTables(each, 'thin-plate'));
    const smoothingOf = ({ market }) => market.underlyings.X.vol.thinPlate.smoothing;
    expect(rough.fit.arbitrage).toEqual([]);
    expect(smoothingOf(rough)).toBeGreaterThan(100 * smoothingOf(clean));
    expect(clean.fit.rmse).toBeLessThan(1e-5);
  });

  test('eSSVI has no arbitrage anywhere', () => {
    expect(priceFaults(underlyingOf(fitTables(table, 'essvi')))).toEqual([]);
  });
});

test('a natural spline matches a worked example', () => {
  // Through (0, 0), (1, 1) and (2, 0), it is 1.5x − 0.5x³ on the first interval.
  const spline = naturalSpline([0, 1, 2], [0, 1, 0]);
  expect([0.5, 1.5, 3].map(spline)).toEqual([0.6875, 0.6875, 0]);
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/engine/input-error.ts';
import { FTSE, SP500 } from '../../support/surfaces.ts';
import { AS_OF, load, priceFaults, range, ssvi } from '../../support/simulated-quotes.ts';

const onGrid = (expiries, strikes, vols) => ({ spot: 100, rate: 0.03, vol: { expiries, strikes, vols } });

function sampled(vol, expiries, strikes) {
  const vols = expiries.map((years) =>
    strikes.map((strike) => vol(Math.log(strike / 100) - 0.03 * years, years)),
  );
  return onGrid(expiries, strikes, vols);
}

function expectMatched(data) {
  const underlying = load(data);
  const { expiries, strikes, vols } = data.vol;
  const misses = expiries.flatMap((years, i) =>
    strikes.map((strike, j) =>
      vols[i][j] === null ? 0 : Math.abs(underlying.surface.smile(years)(strike) - vols[i][j]),
    ),
  );
  expect(Math.max(...misses)).toBeLessThan(1e-7);
  expect(underlying.warnings).toEqual([]);
  expect(priceFaults(underlying)).toEqual([]);
  return underlying;
}

describe('a grid without arbitrage is matched by a surface without arbitrage', () => {
  test.each([
    ['the S&P 500 table', SP500],
    ['the ragged FTSE table', FTSE],
    ['one expiry', onGrid([0.5], [90, 100, 110], [[0.25, 0.2, 0.18]])],
    ['one strike', onGrid([0.1, 0.5, 2], [100], [[0.3], [0.2], [0.22]])],
    [
      'unsorted axes',
      onGrid(
        [1, 0.25],
        [110, 90, 100],
        [
          [0.19, 0.24, 0.21],
          [0.17, 0.26, 0.2],
        ],
      ),
    ],
    [
      'an empty row',
      onGrid(
        [0.25, 0.5, 1],
        [90, 110],
        [
          [0.26, 0.18],
          [null, null],
          [0.24, 0.19],
        ],
      ),
    ],
    ['strikes a cent apart', sampled(ssvi(), [0.25, 1], [80, 100, 100.01, 120])],
    ['a day to thirty years', sampled(ssvi(), [1 / 365, 0.1, 5, 30], range(60, 140, 10))],
    ['a hundred strikes', sampled(ssvi(), [0.1, 0.5, 1], range(50, 149, 1))],
  ])('%s', (_, data) => void expectMatched(data));

  test('any SSVI surface, sampled anywhere', () => {
    const between = (min, max) =>
      fc.integer({ min: 0, max: 1000 }).map((n) => min + ((max - min) * n) / 1000);
    const days = fc.uniqueArray(fc.integer({ min: 1, max: 1500 }), { minLength: 1, maxLength: 8 });
    const strikes = fc.uniqueArray(fc.integer({ min: 50, max: 160 }), { minLength: 2, maxLength: 14 });
    fc.assert(
      fc.property(
        between(0.08, 0.9),
        between(-0.9, 0.5),
        between(0.05, 1.2),
        days,
        strikes,
        (vol, rho, eta, days, strikes) => {
          const surface = ssvi({ atmVariance: (years) => vol * vol * years, rho, eta });
          expectMatched(
            sampled(
              surface,
              days.map((day) => day / 365),
              strikes,
            ),
          );
        },
      ),
      { seed: 11, numRuns: 30 },
    );
  });

  test('between its points it stays close to the surface that they came from', () => {
    const vol = ssvi();
    const { surface } = load(sampled(vol, [0.25, 0.5, 0.75, 1], range(70, 130, 5)));
    for (const strike of range(77.5, 122.5, 5))
      for (const years of [0.5, 0.625])
        expect(
          Math.abs(surface.smile(years)(strike) - vol(Math.log(strike / 100) - 0.03 * years, years)),
        ).toBeLessThan(5e-4);
  });

  test('equal volatilities are flat', () => {
    expect(
      load(
        onGrid(
          [0.5, 1],
          [90, 110],
          [
            [0.2, null],
            [0.2, 0.2],
          ],
        ),
      ).surface.flat,
    ).toBe(0.2);
  });
});

describe('a grid with arbitrage', () => {
  test('moves only the point at fault, and no further than the butterfly needs', () => {
    const data = structuredClone(SP500);
    data.vol.vols[5][3] = 0.17;
    const underlying = load(data);
    expect(underlying.moved).toMatchObject([{ expiry: 1.5, strike: 590, from: 0.17 }]);
    // The table's own 14.2% is sound, so the least change stops above it.
    expect(underlying.moved[0].to).toBeGreaterThan(0.145);
    expect(underlying.warnings[0]).toMatch(/butterfly arbitrage.*strike 590 at expiry 1.5 from 17.000%/);
    expect(priceFaults(underlying)).toEqual([]);
  });

  test('has falling total variance levelled by the cheaper move', () => {
    const rows = load({
      ...onGrid(
        [1, 2],
        [80, 100, 125],
        [
          [0.3, 0.3, 0.3],
          [0.2, 0.2, 0.2],
        ],
      ),
      rate: 0,
    });
    expect(rows.warnings[0]).toMatch(/calendar arbitrage/);
    expect(priceFaults(rows)).toEqual([]);
    expect(rows.surface.smile(1)(100)).toBeCloseTo(0.3, 4);
    expect(rows.surface.smile(2)(100)).toBeCloseTo(0.3 / Math.SQRT2, 3);
  });

  test('comes out sound however wild it is', () => {
    const row = fc.array(
      fc.integer({ min: 5, max: 90 }).map((percent) => percent / 100),
      { minLength: 5, maxLength: 5 },
    );
    fc.assert(
      fc.property(fc.array(row, { minLength: 3, maxLength: 3 }), (vols) => {
        expect(priceFaults(load(onGrid([0.1, 0.5, 2], range(80, 120, 10), vols)))).toEqual([]);
      }),
      { seed: 5, numRuns: 8 },
    );
  });
});

describe('SABR', () => {
  test("is Hagan's formula on the forward", () => {
    // QuantLib's sabrVolatility, with a forward of 100·e^0.05.
    const { surface } = load({
      spot: 100,
      rate: 0.05,
      vol: { sabr: { alpha: 0.4, beta: 0.9, rho: 0.3, nu: 0.4 } },
    });
    for (const [strike, vol] of [
      [40, 0.2937062357932335],
      [100, 0.2535590794128164],
      [105, 0.25567156971767274],
      [250, 0.3349106576866377],
    ])
      expect(surface.smile(1)(strike)).toBeCloseTo(vol, 12);
  });

  test('is positive and finite at any strike and expiry', () => {
    const { surface } = load({
      spot: 100,
      rate: 0,
      vol: { sabr: { alpha: 3, beta: 0.4, rho: -0.99, nu: 3 } },
    });
    for (const years of [1e-6, 1, 30])
      for (const strike of [1e-9, 1, 100, 1e9]) {
        expect(surface.smile(years)(strike)).toBeGreaterThan(0);
        expect(surface.smile(years)(strike)).toBeLessThan(Infinity);
      }
  });
});

test.each([
  [onGrid([1, 2], [100], [[0.2]]).vol, /2 expiries but 1 rows/],
  [onGrid([1], [90, 100], [[0.2]]).vol, /vols\[0\] has 1 values for 2 strikes/],
  [onGrid([1], [100, 100], [[0.2, 0.3]]).vol, /strike 100 twice/],
  [onGrid([1, '2025-03-01'], [100], [[0.2], [0.3]]).vol, /expiry .* twice/],
  [onGrid([1], [100], [[-0.2]]).vol, /vols\[0\]\[0\] is -0.2/],
  [onGrid([AS_OF], [100], [[0.2]]).vol, /no volatility that expires after/],
  [
    { spline: { scale: 1, start: 0, step: 1, expiries: [2, 1], variances: [[1], [2]] } },
    /expiries must rise/,
  ],
  [{ spline: { scale: 1, start: 0, step: 1, expiries: [1], variances: [[0.1, -1]] } }, /must be positive/],
  [{ essvi: { expiries: [1, 2], smiles: [{ theta: 0.1, psi: 0.1, rho: 0 }] } }, /one row for each expiry/],
  [{ bicubic: { expiries: [1], strikes: [110, 90], vols: [[0.2, 0.3]] } }, /strikes must rise/],
])('refuses %j', (vol, message) => {
  const build = () => load({ spot: 100, rate: 0, vol });
  expect(build).toThrow(InputError);
  expect(build).toThrow(message);
});

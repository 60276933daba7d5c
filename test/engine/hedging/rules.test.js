import { describe, expect, it } from 'vitest';
import { dynamicsNamed, moveUnderlying } from '../../../src/engine/dynamics/dynamics.ts';
import { flatPrices } from '../../../src/engine/hedging/history/flat-greeks.ts';
import { seriesOf } from '../../../src/engine/hedging/history/series.ts';
import { hullWhiteCoefficients, hullWhiteMoments } from '../../../src/engine/hedging/rules/hull-white.ts';
import { rulesNamed } from '../../../src/engine/hedging/rules/rules.ts';
import { listedOption } from '../../../src/engine/instruments/instrument.ts';
import { loadUnderlying } from '../../../src/engine/surface/load-underlying.ts';
import { evenlySpaced } from '../../../src/engine/math/collections.ts';
import { pde } from '../../../src/engine/methods/pde/pde.ts';
import { priceBook } from '../../../src/engine/risk/price-book.ts';
import { periodsOf, simulatedDays } from './histories.js';

const vol = { sabr: { alpha: 0.22, beta: 1, rho: -0.6, nu: 0.7 } };
const MARKET = {
  asOf: '2024-03-01',
  underlyings: { ABC: { spot: 100, rate: 0.05, dividendYield: 0.01, vol } },
};
const market = loadUnderlying(MARKET, 'ABC');
const strikes = Float64Array.from(evenlySpaced(70, 120, 21));
const vols = strikes.map((strike) => market.surface.smile(0.5)(strike));

function putsOf(exercise, at = vols) {
  const terms = { sign: -1, expiry: 0.5, exercise };
  return seriesOf(market, terms, strikes, flatPrices(market, terms, strikes, at));
}
const deltasOf = (name, series) => rulesNamed([name]).at(-1).on({ market, past: [] })(series);

describe.each(['european', 'american'])('%s puts', (exercise) => {
  const puts = putsOf(exercise);
  const places = [3, 9, 13, 16];

  it.each(['sticky-strike', 'sticky-delta', 'floating', 'sticky-strike-forward', 'local-vol', 'ssr:1.3'])(
    '%s gives the delta of the price command',
    (dynamics) => {
      const positions = places.map((i) => ({
        id: `${i}`,
        underlying: 'ABC',
        right: 'put',
        strike: strikes[i],
        expiry: 0.5,
        exercise,
      }));
      const priced = priceBook({ market: MARKET, book: { positions }, dynamics }).positions;
      const deltas = deltasOf(dynamics, puts);
      places.forEach((i, j) => expect(Math.abs(deltas[i] - priced[j].delta)).toBeLessThan(1e-3));
    },
  );

  it('model-consistent is the slope of the local-volatility price', () => {
    const dynamics = dynamicsNamed('local-vol');
    const deltas = deltasOf('model-consistent', puts);
    for (const i of places) {
      const [down, up] = [99.5, 100.5].map(
        (spot) =>
          pde.value(listedOption(-1, strikes[i], 0.5, exercise), moveUnderlying(market, dynamics, spot, 0), {
            dynamics,
          }).price,
      );
      expect(Math.abs(deltas[i] - (up - down))).toBeLessThan(2e-3);
    }
  });

  it("implied uses the option's own volatility, and none where the price has none", () => {
    const dearer = putsOf(
      exercise,
      vols.map((each) => each + 0.05),
    );
    for (const i of places) {
      expect(dearer.vols[i]).toBeCloseTo(vols[i] + 0.05, 4);
      const flat = { ...MARKET, underlyings: { ABC: { ...MARKET.underlyings.ABC, vol: vols[i] + 0.05 } } };
      const positions = [
        { id: 'a', underlying: 'ABC', right: 'put', strike: strikes[i], expiry: 0.5, exercise },
      ];
      expect(deltasOf('implied', dearer)[i]).toBeCloseTo(
        priceBook({ market: flat, book: { positions } }).positions[0].delta,
        3,
      );
    }
    expect(seriesOf(market, puts, Float64Array.of(120), Float64Array.of(15)).deltas[0]).toBeNaN();
  });
});

it('minimum-variance is a ratio of 2 at the money', () => {
  const puts = putsOf('european');
  expect(deltasOf('minimum-variance', puts)[12]).toBeCloseTo(deltasOf('ssr:2', puts)[12], 5);
});

it("Hull and White's coefficients are recovered from prices that follow their model", () => {
  const [a, b, c] = [-0.2, 0.3, -0.4];
  const moments = periodsOf(simulatedDays('stochastic-vol', 7)).map(({ start, end, spotFrom }) => {
    const move = end.spot - start.spot;
    const series = start.series.map((each) => ({
      ...each,
      prices: each.deltas.map(
        (delta, i) =>
          each.prices[i] +
          move *
            (delta +
              (each.vegas[i] / start.spot / Math.sqrt(each.expiry)) * (a + b * delta + c * delta ** 2)),
      ),
    }));
    return hullWhiteMoments({ start, end: { ...end, series }, spotFrom }).calls;
  });
  hullWhiteCoefficients(moments).forEach((found, i) => expect(found).toBeCloseTo([a, b, c][i], 4));
  expect(hullWhiteCoefficients(moments.slice(0, 4))).toEqual([0, 0, 0]);
});

it('names the rules when one is unknown', () => {
  expect(() => rulesNamed(['hull'])).toThrow(/no delta rule "hull".*hull-white/);
});

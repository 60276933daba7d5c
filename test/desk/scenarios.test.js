import { describe, expect, it } from 'vitest';
import { underlyingsOf } from '../../src/engine/instruments/position.ts';
import { explainCell } from '../../src/engine/risk/explain-cell.ts';
import { priceBook } from '../../src/engine/risk/price-book.ts';
import { previewScenario } from '../../src/engine/risk/scenarios/preview.ts';
import { replayCloses, replayMarkets } from '../../src/engine/risk/scenarios/replay.ts';
import { scenariosFor } from '../../src/engine/risk/scenarios/templates.ts';
import { stressBook } from '../../src/engine/risk/stress.ts';
import { parseScenarioSource } from '../../src/formats/documents.ts';
import { blackScholes, CALL, MARKET, near, normal, pnlOf, PUT, sabr, stock, total } from './support.js';

const EVERY_DYNAMICS = [
  'sticky-strike',
  'sticky-delta',
  'floating',
  'sticky-strike-forward',
  'local-vol',
  'ssr:1.5',
];

function stress(positions, source, dynamics = ['sticky-strike']) {
  const book = { positions };
  const scenarios = scenariosFor(parseScenarioSource(source, 'Test'), underlyingsOf(book));
  return stressBook({ market: MARKET, book, scenarios, dynamics, checkArbitrage: false });
}

describe('shocks', () => {
  it('go through betas, and give way to an underlying’s own', () => {
    const scenarios = [
      { spot: -0.1, vol: 0.05 },
      { spot: -0.1, underlyings: { ABC: { spot: 0.02, vol: 0.01 } } },
    ];
    const { results, warnings } = stress([PUT, CALL], { scenarios, betas: { ABC: 1.5, ABX: 2 } });
    near(results[0].pnl, pnlOf(PUT, -0.15, 0.3) + pnlOf(CALL, -0.1, 0.2), 1e-7);
    near(results[1].pnl, pnlOf(PUT, 0.02, 0.26) + pnlOf(CALL, -0.1), 1e-7);
    expect(warnings.join()).toMatch(/name ABX.*No beta is given for SPX/);
  });

  it('never take spot below zero', () => {
    const { results, warnings } = stress([stock('ABC', 1)], {
      scenarios: [{ spot: -0.5 }],
      betas: { ABC: 3 },
    });
    near(results[0].pnl, -99);
    expect(warnings.join()).toContain('held at 99%');
  });

  it.each([
    [{ volMode: 'relative' }, 1, 0.25 * 1.2],
    [{ damping: 0.5 }, 1, 0.25 + 0.2 * Math.sqrt(30 / 365)],
    [{ damping: 0.5 }, 0.05, 0.45],
    [{ damping: 1, volMode: 'relative' }, 1, 0.25 * (1 + (0.2 * 30) / 365)],
  ])('of volatility follow %o at %f years', (style, expiry, vol) => {
    const put = { ...PUT, expiry };
    near(stress([put], { grid: { vol: [0.2] }, ...style }).results[0].pnl, pnlOf(put, 0, vol), 1e-7);
    const preview = previewScenario({
      market: MARKET,
      underlying: 'ABC',
      scenario: { vol: 0.2, ...style },
      dynamics: ['floating'],
      years: expiry,
    });
    for (const shocked of preview.shocked[0].vols) near(shocked, vol);
  });

  it('are broken down by position as they were added up', () => {
    const shock = { spot: -0.1, vol: 0.3, volMode: 'relative', betas: { ABC: 2 } };
    const parts = explainCell({
      market: MARKET,
      book: { positions: [PUT, CALL] },
      shock,
      dynamics: 'floating',
    });
    near(parts[0].pnl, pnlOf(PUT, -0.2, 0.325), 1e-7);
    near(parts[0].shockedVol, 0.325);
  });

  it.each([
    [{ scenarios: [{ underlyings: { ABC: { spt: 0.1 } } }] }, /Did you mean "spot"/],
    [{ template: 'tim' }, /no template "tim"/],
    [{ template: 'frtb', buckets: { ABC: 14 } }, /from 1 to 13/],
    [{ template: 'span', spotRange: 0.6 }, /down by 120%/],
  ])('refuse %j', (source, message) => expect(() => stress([PUT], source)).toThrow(message));
});

describe('named sets', () => {
  it('tims charges each underlying its own worst loss, or its floor', () => {
    const remote = { ...PUT, id: 'remote', underlying: 'SKEW', strike: 20, expiry: 0.1 };
    const { results, charges, warnings } = stress([PUT, CALL, remote], { template: 'tims' });
    expect(results).toHaveLength(10);
    near(charges[0].total, -pnlOf(PUT, -0.15) - pnlOf(CALL, 0.06) + 375, 1e-7);
    expect(warnings.join()).toContain('not an official margin');
  });

  it('span has sixteen scenarios, and weighs the extremes in the charge alone', () => {
    const put = { ...PUT, strike: 70, expiry: 0.1 };
    const { results, charges } = stress([put], { template: 'span', spotRange: 0.15, volRange: 0.02 });
    expect(results).toHaveLength(16);
    near(results.at(-1).pnl, pnlOf(put, -0.3), 1e-7);
    near(charges[0].total, -0.35 * pnlOf(put, -0.3), 1e-7);
  });

  it('frtb charges curvature net of delta, and nothing for shares', () => {
    const { charges } = stress([PUT, stock('SPX', 10)], { template: 'frtb', buckets: { ABC: 5 } });
    const cashDelta = -1000 * 100 * (normal((Math.log(100 / 95) + 0.03) / 0.25 + 0.125) - 1);
    near(charges[0].total, Math.max(...[0.3, -0.3].map((move) => cashDelta * move - pnlOf(PUT, move))), 1e-6);
  });

  it('history moves at-the-money volatility by what was seen, under every dynamics', () => {
    const scenario = { ...scenariosFor({ template: 'history' }, []).scenarios[3], damping: 0.5 };
    const volAt = (strike, shock, dynamics) => {
      const book = { positions: [{ ...PUT, underlying: 'SKEW', strike, expiry: 30 / 365 }] };
      return explainCell({ market: MARKET, book, shock, dynamics })[0].shockedVol;
    };
    for (const dynamics of EVERY_DYNAMICS)
      near(volAt(95.9, scenario, dynamics) - volAt(100, {}, dynamics), 0.3732 - 0.1731);
  });
});

describe('replays', () => {
  const later = {
    asOf: '2024-03-04',
    underlyings: { SKEW: { spot: 94, rate: 0.03, vol: sabr(0.26, -0.7, 1) } },
  };

  it('of two markets take the first to the second', () => {
    const set = replayMarkets([later, MARKET]);
    for (const expiry of [0.1, 0.4, 1.2]) {
      for (const strike of [80, 94, 105]) {
        const book = {
          positions: [{ ...PUT, underlying: 'SKEW', strike, expiry, quantity: 1, multiplier: 1 }],
        };
        const [before, after] = [MARKET, later].map((market) => priceBook({ market, book }).positions[0]);
        // Within 0.05 points of volatility.
        for (const { pnl } of stress(book.positions, set, EVERY_DYNAMICS).results)
          near(pnl, after.price - before.price, 0.05 * after.vega);
      }
    }
  });

  const series = (closes) =>
    Object.entries(closes).map(([day, close]) => ({ date: `2024-01-${day}`, close }));
  const index = series({ 10: 100, 11: 90, 12: 99, 15: 98, 16: 97, 31: 50 });
  const volIndex = series({ 10: 20, 11: 30, 12: 24, 16: 25, 31: 60 });

  it('of closes skip what has no close or spans a hole, and say so', () => {
    const set = replayCloses({ index, volIndex });
    expect(set.scenarios.map(({ name, vol }) => [name, vol])).toEqual([
      ['2024-01-11', 0.1],
      ['2024-01-12', -0.06],
    ]);
    expect(set.notes.join()).toContain('Left out 3 day(s)');
    const vol = 0.25 + 0.1 * Math.sqrt(30 / 365);
    near(
      stress([PUT], set).results[0].pnl,
      -1000 * (blackScholes(PUT, 90, vol) - blackScholes(PUT, 100, 0.25)),
      1e-7,
    );
  });

  it('of closes refuse an index in place of its volatility, however low it once stood', () => {
    const early = Array.from({ length: 9 }, (_, i) => ({ date: `1950-01-0${i + 1}`, close: 17 }));
    const swapped = [...early, ...index.map(({ date }) => ({ date, close: 4700 }))];
    expect(() => replayCloses({ index: volIndex, volIndex: swapped })).toThrow('stands near 4700');
  });

  it('of closes span a horizon, in proportion, and see no later day', () => {
    const { scenarios } = replayCloses({
      index,
      volIndex,
      horizon: 2,
      volMode: 'relative',
      to: '2024-01-12',
    });
    near(total(scenarios.map(({ spot }) => spot)), -0.01);
    near(total(scenarios.map(({ vol }) => vol)), 0.2);
  });
});

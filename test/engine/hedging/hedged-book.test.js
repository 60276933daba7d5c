import { describe, expect, it } from 'vitest';
import { hedgeBook } from '../../../src/engine/hedging/book/hedged-book.ts';
import { underlyingOf } from '../../../src/engine/hedging/history/history-day.ts';
import { yearsFrom } from '../../../src/engine/market/dates.ts';
import { sum } from '../../../src/engine/math/collections.ts';
import { optionDays, simulatedDays } from './histories.js';

const DAILY = { rebalancing: { kind: 'calendar', every: 1 }, stockCost: 0, spreadShare: 0 };
const CAUSES = ['delta', 'gamma', 'theta', 'vega', 'carry', 'costs', 'residual'];
const STRADDLE = { kind: 'rolling', structure: 'straddle', units: -100, tenorDays: 40, rollDays: 10 };

const days = simulatedDays('stochastic-vol', 40);
const straddles = optionDays(days, STRADDLE);
const runOf = (held, terms) => hedgeBook(held, ['implied'], { ...DAILY, ...terms }).rules[0];
const bookOf = (...positions) => ({
  kind: 'book',
  book: { positions: positions.map((each, i) => ({ id: `${i}`, underlying: 'SIMULATED', ...each })) },
});

/** Days without quotes, on a flat surface. */
function flatDays(spots, terms) {
  return Object.entries(spots).map(([date, spot]) => {
    const market = { asOf: date, underlyings: { SIMULATED: { spot, vol: 0.2, ...terms } } };
    return { date, spot, paritySpot: spot, dividendYield: terms.dividendYield, market, series: [] };
  });
}

describe('a rolling straddle', () => {
  it('says when no expiry is near its tenor', () => {
    const notesOf = (held) => held.flatMap(({ notes }) => notes).join();
    expect(notesOf(straddles)).not.toContain('no expiry was near');
    expect(notesOf(optionDays(days.slice(0, 2), { ...STRADDLE, tenorDays: 3650 }))).toContain(
      'a much shorter one',
    );
  });

  it.each([
    { kind: 'calendar', every: 3 },
    { kind: 'band', width: 0.05 },
    { kind: 'whalley-wilmott', riskAversion: 0.01 },
  ])('has a split that adds up, by $kind', (rebalancing) => {
    const run = runOf(straddles, { rebalancing, stockCost: 0.001, spreadShare: 1 });
    for (const each of [run, ...run.path])
      expect(sum(CAUSES.map((cause) => each[cause]))).toBeCloseTo(each.pnl, 9);
    expect(run.trades).toBeLessThan(days.length);
    expect(run.costs).toBeCloseTo(
      -0.001 * run.turnover - sum(straddles.flatMap(({ trades }) => trades.map((trade) => trade.halfSpread))),
      9,
    );
  });

  it('has no delta P&L when hedged daily, and earns theta for its gamma', () => {
    const { delta, gamma, theta } = runOf(straddles);
    expect(delta).toBeCloseTo(0, 9);
    expect([Math.sign(gamma), Math.sign(theta)]).toEqual([-1, 1]);
  });

  it('rolls, and never holds into its last days', () => {
    expect(
      straddles.flatMap(({ trades }) => trades).filter(({ action }) => action === 'close').length,
    ).toBeGreaterThan(0);
    for (const { date, marks } of straddles)
      expect(marks.map(({ time }) => yearsFrom(date, time) * 365 > 10)).toEqual([true, true]);
  });

  it("trades only to the edge of Whalley and Wilmott's band", () => {
    const { path } = runOf(straddles, {
      rebalancing: { kind: 'whalley-wilmott', riskAversion: 0.01 },
      stockCost: 0.001,
    });
    path.forEach(({ shares, traded, spot }, i) => {
      const {
        marks: [call, put],
        deltas,
      } = straddles[i];
      const width =
        ((1.5 * Math.exp(-0.03 * call.series.expiry) * 0.001 * spot * (100 * (call.gamma + put.gamma)) ** 2) /
          0.01) **
        (1 / 3);
      if (traded) expect(Math.abs(shares + deltas[0])).toBeCloseTo(width, 8);
      else expect(Math.abs(shares + deltas[0])).toBeLessThan(width);
    });
  });

  it('is unchanged on the earlier days when the history is cut', () => {
    expect(runOf(optionDays(days.slice(0, 12), STRADDLE)).path).toEqual(runOf(straddles).path.slice(0, 12));
  });
});

describe('a book', () => {
  const SPOTS = {
    '2024-03-01': 100,
    '2024-03-04': 103,
    '2024-03-05': 96,
    '2024-03-06': 99,
    '2024-03-08': 104,
  };
  const forward = bookOf(
    { right: 'call', strike: 100, expiry: '2024-03-06', quantity: 1000 },
    { right: 'put', strike: 100, expiry: '2024-03-06', quantity: -1000 },
  );

  it('makes nothing on a hedged forward, once interest and dividends are counted', () => {
    const { pnl, carry, path } = runOf(
      optionDays(flatDays(SPOTS, { rate: 0.08, dividendYield: 0.02 }), forward),
    );
    expect(carry).toBeGreaterThan(80);
    // Dividends are not reinvested within a period, which leaves a second-order error.
    expect(Math.abs(pnl)).toBeLessThan(0.01 * carry);
    expect(path.at(-1).shares).toBeCloseTo(0, 12);
  });

  it.each([
    ['gamma', { '2024-03-01': 100, '2024-03-01T16:01': 101 }, 0.2],
    ['theta', { '2024-03-01': 100, '2024-03-02': 100 }, 0.2],
    ['vega', { '2024-03-01': 100, '2024-03-01T16:01': 100 }, 0.21],
  ])('puts the P&L of one cause down to %s', (cause, spots, vol) => {
    const [start, end] = [0.2, vol].map(
      (each, i) => flatDays(spots, { rate: 0.04, dividendYield: 0.01, vol: each })[i],
    );
    const run = runOf(optionDays([start, end], bookOf({ right: 'put', strike: 100, expiry: '2024-09-20' })));
    expect(Math.abs(run[cause] / (run.pnl - run.carry) - 1)).toBeLessThan(0.02);
  });

  it('pays a cash dividend on the shares held into its ex-date', () => {
    const held = optionDays(flatDays(SPOTS, { rate: 0 }), forward);
    const { path } = runOf(held, {
      dividends: ['2024-03-01', '2024-03-05', '2024-03-08'].map((time) => ({ time, amount: 0.5 })),
    });
    path.forEach(({ carry }, i) => expect(carry).toBeCloseTo(i === 2 ? -500 : 0, 9));
  });

  it('is assigned on an American put that falls deep into the money, and takes the shares', () => {
    const falling = flatDays(
      { '2024-03-01': 100, '2024-03-04': 97, '2024-03-05': 70, '2024-03-06': 60 },
      { rate: 0.08 },
    );
    const held = optionDays(
      falling,
      bookOf({ right: 'put', exercise: 'american', strike: 100, expiry: '2024-09-20', quantity: -10 }),
    );
    expect(held[2]).toMatchObject({
      sharesReceived: 10,
      marks: [],
      trades: [{ action: 'exercise', units: 10, price: 30 }],
    });
    const { path } = runOf(held);
    expect(path[2].traded).toBeCloseTo(-10 - path[1].shares, 12);
    expect(path[3].pnl).toBeCloseTo(path[2].value * Math.expm1(0.08 / 365), 10);
  });

  it('is marked at the mid where quoted, and on the surface elsewhere', () => {
    const { time, strikes, prices, expiry } = days[0].series.findLast(({ sign }) => sign > 0);
    const [{ marks, notes }] = optionDays(
      days.slice(0, 1),
      bookOf(...[strikes[5], 101.5].map((strike) => ({ right: 'call', strike, expiry: time }))),
    );
    expect(marks[0].price).toBe(prices[5]);
    expect(marks[1].vol).toBeCloseTo(underlyingOf(days[0]).surface.smile(expiry)(101.5), 8);
    expect(notes).toEqual([expect.stringContaining('fitted surface')]);
  });

  it.each([
    [{ kind: 'digital', right: 'call', strike: 100, expiry: 1 }, /Position "0".*exotic/],
    [{ right: 'call', strike: 100, expiry: '2000-12-15' }, /expires by 2001-01-02/],
    [{ underlying: 'ABC', right: 'call', strike: 100, expiry: 1 }, /no option on SIMULATED/],
  ])('refuses %j', (position, message) => {
    expect(() => optionDays(days, bookOf(position))).toThrow(message);
  });
});

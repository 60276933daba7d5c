import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { alarmsOf } from '../../src/contract/review-text.ts';
import { CAUSES } from '../../src/engine/risk/explain-pnl.ts';
import { priceBook } from '../../src/engine/risk/price-book.ts';
import { reverseStress } from '../../src/engine/risk/reverse-stress.ts';
import { stressBook } from '../../src/engine/risk/stress.ts';
import { buildStrategy } from '../../src/main/analysis/build-strategy.ts';
import { inProcess } from '../../src/main/jobs/jobs.ts';
import { KeptParts } from '../../src/main/review/reuse.ts';
import { runReview } from '../../src/main/review/review.ts';
import { parseReviewInputs } from '../../src/main/review/saved-review.ts';
import { blackScholes, CALL, MARKET, near, pnlOf, PUT, review, sabr, stock, total } from './support.js';

const CRASH = [{ name: 'crash', scenarios: { scenarios: [{ spot: -0.2 }] } }];
const withAbc = (change, asOf = MARKET.asOf) => ({
  asOf,
  underlyings: { ...MARKET.underlyings, ABC: { ...MARKET.underlyings.ABC, ...change } },
});
const totalOf = ({ risk }, by, name = '') => risk.totals.find((each) => each.by === by && each.name === name);

describe('books', () => {
  const mixed = [
    stock('ABC', 10, { currency: 'USD' }),
    stock('SPX', 1, { currency: 'eur' }),
    stock('SPX', 1, { id: 'more' }),
  ];

  it('convert every amount at the given rates', async () => {
    const market = { ...MARKET, fx: { currency: 'USD', rates: { EUR: 1.1 } } };
    const result = await review(mixed, { market, risk: true, stresses: CRASH });
    near(result.value, 12_000);
    near(totalOf(result, 'book').delta, 12_000);
    near(result.stresses[0].worst.pnl, -2400);
  });

  it('never just add two currencies', async () => {
    for (const work of [priceBook, stressBook])
      expect(() => work({ market: MARKET, book: { positions: mixed } })).toThrow(/no exchange rate/);
    expect(await review(mixed)).toMatchObject({
      value: 1000,
      complete: false,
      unpriced: [{ id: 'SPX' }, { id: 'more' }],
    });
  });

  it('mark just those totals and limits that lack a position', async () => {
    const positions = [
      stock('ABC', 10, { account: 'A', tags: ['x', 'y'] }),
      stock('NONE', 1, { account: 'B', tags: ['y'] }),
      stock('SPX', 1),
    ];
    const limits = [{ account: 'A' }, { tag: 'y' }, { limit: 500, tag: 'y' }].map((scope) => ({
      measure: 'delta',
      limit: 5000,
      ...scope,
    }));
    const result = await review(positions, { limits: { limits } });
    expect(result.unpriced).toEqual([
      { id: 'NONE', reason: expect.stringContaining('no underlying "NONE"') },
    ]);
    expect(totalOf(result, 'book')).toMatchObject({ value: 6000, positions: 3, unpriced: 1 });
    expect(totalOf(result, 'account', 'A')).toMatchObject({ value: 1000, unpriced: 0 });
    expect(totalOf(result, 'tag', 'y')).toMatchObject({ value: 1000, unpriced: 1 });
    expect(result.limits.map(({ status }) => status)).toEqual(['within', 'unknown', 'breach']);
  });

  it('are reviewed even when nothing can be priced', async () => {
    const result = await review([stock('NONE', 1)], { risk: true, stresses: CRASH, reverse: { loss: 1 } });
    expect(result).toMatchObject({ complete: false, value: 0 });
  });

  it('show a what-if trade before and after', async () => {
    const limits = { limits: [{ measure: 'stressLoss', limit: 5000 }] };
    const result = await review([PUT], {
      stresses: CRASH,
      limits,
      trades: { positions: [{ ...PUT, quantity: 8 }] },
    });
    near(result.after.stresses[0].worst.pnl, 0.2 * pnlOf(PUT, -0.2), 1e-7);
    expect([result, result.after].map((each) => each.limits[0].status)).toEqual(['breach', 'within']);
  });

  it('take a strategy’s legs from the listed strikes, at their mids', () => {
    const quotes = [90, 95, 100, 105, 110].map((strike) => ({
      strike,
      right: strike < 100 ? 'put' : 'call',
      bid: 1,
      ask: 2,
    }));
    const document = {
      market: MARKET,
      fits: {
        ABC: { quoted: { expiries: [{ expiry: '2024-06-21', settlement: 'pm', quotes, rejected: [] }] } },
      },
    };
    const order = {
      strategy: 'iron-condor',
      underlying: 'ABC',
      expiry: '2024-06-21',
      width: 0.04,
      quantity: 2,
    };
    const legs = buildStrategy(document, order).positions.map(
      ({ quantity, strike, right, mark }) => `${quantity} ${strike} ${right} ${mark}`,
    );
    expect(legs).toEqual(['2 90 put 1.5', '-2 95 put 1.5', '-2 105 call 1.5', '2 110 call 1.5']);
    expect(() => buildStrategy(document, { ...order, expiry: '2024-06-20' })).toThrow(
      /nearest are 2024-06-21/,
    );
    expect(() => buildStrategy(document, { ...order, strikes: [100, 90] })).toThrow(/4 rising/);
  });
});

describe('risk', () => {
  it.each(['european', 'american'])(
    'vanna and volga of a %s put are differences of stress P&L',
    async (exercise) => {
      const put = { ...PUT, underlying: 'SKEW', strike: 85, exercise };
      const dynamics = ['sticky-strike', 'sticky-delta'];
      const { risk } = await review([put], { risk: true, dynamics });
      for (const [i, name] of dynamics.entries()) {
        const scenarios = { grid: { spot: [-0.01, 0, 0.01], vol: [-0.01, 0, 0.01] } };
        const pnl = stressBook({
          market: MARKET,
          book: { positions: [put] },
          scenarios,
          dynamics: [name],
        }).results.map((cell) => cell.pnl);
        near(risk.positions[i].vanna / ((pnl[8] - pnl[6] - pnl[2] + pnl[0]) / 0.04), 1, 0.01);
        near(risk.positions[i].volga / (pnl[3] + pnl[5]), 1, 0.01);
      }
    },
  );

  it('buckets vega, and sets the model beside the mark', async () => {
    const { risk } = await review([{ ...PUT, mark: blackScholes(PUT, 100, 0.24) }], { risk: true });
    const [{ expiries, strikes, vega }] = risk.vegaMaps;
    near(
      vega[expiries.indexOf('1y to 2y')][strikes.indexOf('90–97.5%')],
      pnlOf(PUT, 0, 0.25001) * 1000,
      0.01,
    );
    near(risk.marks[0].gap, -pnlOf(PUT, 0, 0.24), 1e-7);
    near(risk.marks[0].volGap, 0.01, 1e-4);
  });

  it('alerts where exercise beats holding a call through its dividend', async () => {
    const market = withAbc({ dividends: [{ time: '2024-03-05', amount: 1 }] });
    const call = (strike, quantity) => ({
      ...PUT,
      id: `${strike}`,
      right: 'call',
      exercise: 'american',
      expiry: 34 / 365,
      strike,
      quantity,
    });
    const put = { ...PUT, exercise: 'american', underlying: 'SPX', strike: 9000, quantity: 1 };
    const { alerts } = (await review([call(85, -2), call(98, -2), put], { market, risk: true })).risk;
    expect(alerts).toMatchObject([
      { id: '85', action: 'assignment', dividend: { exDate: '2024-03-05' } },
      { id: 'put', action: 'exercise' },
    ]);
    near(
      alerts[0].dividend.atStake,
      200 * (15 - blackScholes({ right: 'call', strike: 85, expiry: 30 / 365 }, 99, 0.25)),
      1e-6,
    );
  });

  it('limits a Greek on one side', async () => {
    const limits = ['long', 'short'].map((side) => ({ measure: 'delta', limit: 1100, side }));
    expect(
      (await review([stock('ABC', -10)], { limits: { limits } })).limits.map(({ status }) => status),
    ).toEqual(['within', 'near']);
  });

  it.each([
    [{ measure: 'valueAtRisk' }, /needs past days/],
    [{ measure: 'expectedShortfall', underlying: 'ABC' }, /needs past days/],
    [{ measure: 'charge' }, /needs a stress with a charge, but the run has crash/],
    [{ measure: 'charge', stress: 'crash' }, /"crash" has no charge/],
    [{ measure: 'stressLoss', stress: 'tims' }, /needs the stress "tims", but the run has crash/],
  ])('never passes %o in a run that cannot measure it, and checks the rest', async (terms, reason) => {
    const limits = [
      { ...terms, limit: 1e9 },
      { measure: 'stressLoss', limit: 1e9 },
    ];
    const result = await review([PUT], { stresses: CRASH, limits: { limits } });
    expect(result.limits[0]).toEqual({
      limit: limits[0],
      status: 'unchecked',
      reason: expect.stringMatching(reason),
      complete: false,
    });
    near(result.limits[1].value, -pnlOf(PUT, -0.2), 1e-7);
    expect(result.complete).toBe(false);
    expect(alarmsOf(result)).toEqual([expect.stringMatching(/^LIMIT NOT CHECKED/)]);
  });
});

describe('a review that follows another', () => {
  const days = (size) => ({ scenarios: [-2, -1, 1, 3].map((move) => ({ spot: move * size })) });
  const scoped = (limit, underlying = 'ABC') => ({
    limits: ['stressLoss', 'valueAtRisk'].map((measure) => ({ measure, underlying, limit })),
  });
  /** Each input has two values, and a run takes one of each. */
  const CHOICES = {
    market: [MARKET, withAbc({ spot: 101 })],
    book: [{ positions: [PUT, CALL] }, { positions: [PUT, { ...CALL, quantity: 2 }, stock('NONE', 1)] }],
    dynamics: [['sticky-strike'], ['floating', 'sticky-strike']],
    stresses: [CRASH, [{ name: 'crash', scenarios: { scenarios: [{ spot: -0.3, vol: -0.5 }] } }]],
    valueAtRisk: [0.01, 0.02].map((size) => ({ scenarios: days(size), confidence: 0.75 })),
    previous: [99, 98].map((spot) => ({ market: withAbc({ spot }, '2024-02-29') })),
    limits: [scoped(1e4), scoped(1e4, 'SPX')],
  };
  const first = Object.fromEntries(Object.entries(CHOICES).map(([name, [value]]) => [name, value]));

  async function follow(kept, inputs) {
    const jobs = new Set();
    const runner = { run: (name, ...rest) => jobs.add(name) && inProcess.run(name, ...rest) };
    const result = await runReview(runner, parseReviewInputs({ ...inputs, risk: true }, 'Test'), {}, kept);
    return { result, jobs: [...jobs] };
  }

  it('works out only the parts whose inputs changed', async () => {
    const kept = new KeptParts();
    const jobsFor = async (changes) => (await follow(kept, { ...first, ...changes })).jobs;
    expect(await jobsFor({})).toContain('priceBook');
    expect(await jobsFor({ title: 'To send', limits: scoped(5) })).toEqual([]);
    expect(await jobsFor({ stresses: CHOICES.stresses[1] })).toEqual(['stressPart']);
    expect(await jobsFor({ previous: CHOICES.previous[1] })).toEqual(['explainPnl']);
  });

  it('has the figures and warnings of a fresh one, whatever changed', async () => {
    const kept = new KeptParts();
    let inputs = first;
    for (const side of [1, 0])
      for (const [name, values] of Object.entries(CHOICES)) {
        inputs = { ...inputs, [name]: values[side] };
        expect((await follow(kept, inputs)).result, name).toEqual((await follow(undefined, inputs)).result);
      }
  });
});

describe('value at risk', () => {
  const scenarios = Array.from({ length: 100 }, (_, i) => ({
    name: `day ${i}`,
    spot: 0.06 * Math.sin(i * i),
    vol: 0.02 * Math.cos(i),
  }));
  const lossesOf = (position) =>
    scenarios.map(
      ({ spot, vol }) => -pnlOf(position, spot, MARKET.underlyings[position.underlying].vol + vol),
    );
  const [put, call] = [PUT, CALL].map(lossesOf);
  const worst = [...put.keys()].sort((a, b) => put[b] + call[b] - put[a] - call[a]);

  it.each([
    [0.95, [1, 1, 1, 1, 1]],
    [0.975, [1, 1, 0.5]],
  ])('at %f matches a sort of closed forms', async (confidence, weights) => {
    const { valueAtRisk: found } = await review([PUT, CALL], {
      valueAtRisk: { scenarios: { scenarios }, confidence },
    });
    const shortfall = (losses) =>
      total(weights.map((weight, rank) => weight * losses[worst[rank]])) / total(weights);
    const edge = worst[weights.length - 1];
    near(found.valueAtRisk, put[edge] + call[edge], 1e-7);
    near(found.expectedShortfall, shortfall(put) + shortfall(call), 1e-7);
    const own = found.contributions.find(({ id }) => id === 'put');
    near(own.valueAtRisk, put[edge], 1e-7);
    near(own.expectedShortfall, shortfall(put), 1e-7);
  });

  it('refuses a history too short for its confidence', () =>
    expect(review([PUT], { valueAtRisk: { scenarios: { scenarios }, confidence: 0.999 } })).rejects.toThrow(
      /at least 1000/,
    ));
});

describe('reverse stress', () => {
  it('finds the nearest point of any line of equal loss', () =>
    fc.assert(
      fc.asyncProperty(
        fc.double({ min: 0, max: 6.28, noNaN: true }),
        fc.double({ min: 0.01, max: 0.8, noNaN: true }),
        async (angle, loss) => {
          const linear = async (points) =>
            points.map(({ spot, vol }) => -spot * Math.cos(angle) - vol * Math.sin(angle));
          near((await reverseStress(linear, loss)).smallest.size / (10 * loss), 1, 2e-4);
        },
      ),
      { seed: 6 },
    ));

  it('agrees with a search of a fine grid of closed forms', async () => {
    const [{ smallest, spotUp }] = (await review([PUT], { reverse: { loss: 4000 } })).reverse;
    let least = Infinity;
    for (let spot = 0; spot > -0.12; spot -= 0.0005)
      for (let vol = 0; vol < 0.12; vol += 0.0005)
        if (pnlOf(PUT, spot, 0.25 + vol) <= -4000) least = Math.min(least, 10 * Math.hypot(spot, vol));
    near(smallest.size, least, 1e-3);
    near(pnlOf(PUT, smallest.spot, 0.25 + smallest.vol), -4000, 1);
    expect(spotUp).toBeUndefined();
  });
});

describe('P&L explain', () => {
  it('takes each step as Black-Scholes does', async () => {
    const market = withAbc({ spot: 96, vol: 0.28, rate: 0.035 }, '2024-03-04');
    const { total: found } = (await review([PUT], { market, previous: { market: MARKET } })).explain;
    const values = [
      [1 + 3 / 365, 100, 0.25],
      [1, 100, 0.25],
      [1, 96, 0.25],
      [1, 96, 0.28],
      [1, 96, 0.28, 0.035],
    ].map(([expiry, ...state]) => -1000 * blackScholes({ ...PUT, expiry }, ...state));
    ['time', 'spot', 'level', 'rates'].forEach((cause, i) =>
      near(found[cause], values[i + 1] - values[i], 1e-7),
    );
    for (const cause of ['smile', 'skew', 'residual', 'currency', 'trades']) near(found[cause], 0, 1e-7);
  });

  const skewed = (spot, vol) => ({ asOf: '2024-03-04', underlyings: { SKEW: { spot, rate: 0.03, vol } } });
  const put = { ...PUT, underlying: 'SKEW', strike: 80, expiry: '2024-09-20' };

  it('leaves nothing over when the market follows the dynamics', async () => {
    const inputs = { market: skewed(93, sabr(0.2, -0.6)), previous: { market: MARKET } };
    const { total: followed } = (await review([put], { ...inputs, dynamics: ['sticky-delta'] })).explain;
    for (const cause of ['level', 'skew', 'residual']) near(followed[cause], 0, 1e-6);
    expect(followed.smile).toBeGreaterThan(100);
    expect((await review([put], inputs)).explain.total.smile).toBe(0);
  });

  it('puts a change of skew under skew', async () => {
    const { skew, residual } = (
      await review([put], { market: skewed(100, sabr(0.2, -0.4)), previous: { market: MARKET } })
    ).explain.total;
    expect(skew).toBeGreaterThan(2 * Math.abs(residual));
  });

  it('adds up to the two books’ values, with trades, expiries, an exotic and a currency', async () => {
    const fx = (EUR) => ({ currency: 'USD', rates: { EUR } });
    const [before, market] = [
      { ...MARKET, fx: fx(1.1) },
      { ...skewed(97, sabr(0.23, -0.5)), fx: fx(1.2) },
    ];
    const kept = [
      { ...put, currency: 'EUR' },
      { ...put, id: 'barrier', barrier: { type: 'up-out', level: 115 } },
    ];
    const held = { positions: [...kept, { ...put, id: 'expired', strike: 99, expiry: '2024-03-03' }] };
    const positions = [...kept, stock('SKEW', 7)];
    const { total: found } = (
      await review(positions, { market, previous: { market: before, book: held }, dynamics: ['floating'] })
    ).explain;
    const change =
      priceBook({ market, book: { positions } }).value - priceBook({ market: before, book: held }).value;
    near(total(CAUSES.map((cause) => found[cause])) + found.trades, change, 1e-7);
    near(found.trades, 1.2 * (7 * 97 + 1000 * 2), 1e-3);
  });
});

it('reports progress that only rises', async () => {
  const seen = [];
  await review(
    [PUT],
    { risk: true, stresses: CRASH, reverse: { loss: 100 } },
    { onProgress: ({ done, total }) => seen.push(done / total) },
  );
  expect(seen.length).toBeGreaterThan(5);
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
});

describe('a review does not pass calmly over', () => {
  const held = [stock('SPX', 1, { account: 'A', tags: ['hedge'] })];
  const statuses = async (scopes, more) => {
    const limits = scopes.map((scope) => ({ measure: 'delta', limit: 1000, ...scope }));
    return (await review(held, { limits: { limits }, ...more })).limits.map(({ status, empty }) =>
      empty ? 'empty' : status,
    );
  };

  it('a limit whose scope is spelled another way', async () => {
    const tickers = ['SPXW', 'spx', '^SPX', 'SPY'].map((underlying) => ({ underlying }));
    expect(await statuses(tickers)).toEqual(['breach', 'breach', 'breach', 'empty']);
    expect(await statuses([{ account: 'a' }, { tag: 'Hedge' }, { account: 'B' }])).toEqual([
      'unchecked',
      'unchecked',
      'empty',
    ]);
  });

  it("what the book's file also held", async () => {
    const omitted = ['"ESZ6" (row 3)'];
    const result = await review(held, { omitted });
    expect([result.complete, alarmsOf(result)]).toEqual([false, [expect.stringContaining('ESZ6')]]);
    const wide = [{}, { account: 'A' }, { underlying: 'SPX' }].map((scope) => ({ limit: 1e6, ...scope }));
    expect(await statuses(wide, { omitted })).toEqual(['unknown', 'unknown', 'within']);
  });

  it('a level that is nowhere near spot', async () => {
    const { warnings } = await review([PUT, { ...PUT, id: 'share of spot', strike: 0.95 }]);
    expect(warnings).toEqual([
      expect.stringContaining('"share of spot": its strike, 0.95, is far from spot'),
    ]);
  });

  it('shares that an option delivers at this close', async () => {
    const expiring = (right, strike, quantity) => ({
      ...{ ...PUT, id: `${right} ${strike}`, exercise: 'american', expiry: MARKET.asOf },
      ...{ right, strike, quantity },
    });
    const positions = [expiring('call', 90, -3), expiring('put', 110, -2), expiring('put', 90, -1)];
    const past = { ...expiring('call', 80, 1), expiry: -0.01 };
    expect((await review([...positions, past], { risk: true })).risk.alerts).toEqual([
      { id: 'call 90', action: 'assignment', intrinsic: 10, delivers: -300 },
      { id: 'put 110', action: 'assignment', intrinsic: 10, delivers: 200 },
    ]);
  });

  it('a barrier that was reached on the previous day', async () => {
    const down = (id, level, touched) => ({ ...PUT, id, barrier: { type: 'down-out', level, touched } });
    const positions = [down('hit', 98), down('marked', 98, true), down('far', 80)];
    const { warnings } = await review(positions, { previous: { market: withAbc({ spot: 97 }) } });
    expect(warnings.filter((warning) => warning.includes('"touched"'))).toEqual([
      expect.stringContaining('Position "hit"'),
    ]);
  });

  it("a gap in the earlier book, which is not counted as today's", async () => {
    const previous = { market: MARKET, book: { positions: [...held, stock('GONE', 1)] } };
    expect(alarmsOf(await review(held, { previous }))).toEqual([
      'INCOMPLETE: the P&L explain could not price 1 position of the earlier book.',
    ]);
  });
});

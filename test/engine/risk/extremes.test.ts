import { expect, test } from 'vitest';
import { DYNAMICS_CATALOGUE } from '../../../src/engine/dynamics/dynamics.ts';
import { Random } from '../../../src/engine/math/random.ts';
import { explainCell } from '../../../src/engine/risk/explain-cell.ts';
import { priceBook } from '../../../src/engine/risk/price-book.ts';
import { logUniform } from '../../support/closeness.ts';

const MINUTE = 1 / 525_600;

function extremeMarket(random, expiry) {
  const spot = logUniform(random, 0.01, 1e6);
  const vol = random.pick([0.001, 5, logUniform(random, 0.001, 5), logUniform(random, 0.001, 5)]);
  const rate = random.pick([-0.05, 0, 0.5, random.uniform(-0.05, 0.5)]);
  const sabr = {
    alpha: vol * spot ** 0.3,
    beta: 0.7,
    rho: random.uniform(-0.9, 0.9),
    nu: random.uniform(0, 1.5),
  };
  const dividend = { time: expiry * random.pick([0.3, 1]), amount: spot * logUniform(random, 0.001, 1.5) };
  return {
    spot,
    rate,
    dividendYield: random.pick([0, 0.03, 0.3]),
    dividends: random.pick([[], [], [dividend]]),
    vol: random.pick([vol, { sabr }]),
  };
}

const near = (random, spot) =>
  spot * random.pick([1, logUniform(random, 0.9, 1.1), logUniform(random, 0.1, 10)]);
const watched = (random, expiry) => random.pick([undefined, [expiry / 2, expiry]]);
const TERMS = {
  listed: () => ({}),
  digital: () => ({ kind: 'digital' }),
  barrier: (random, spot, expiry) => ({
    barrier: {
      type: random.pick(['down-out', 'down-in', 'up-out', 'up-in']),
      level: near(random, spot),
      monitoring: watched(random, expiry),
    },
  }),
  asian: (random, spot, expiry) => ({
    kind: 'asian',
    fixings: [0, expiry / 2, expiry],
    strike: random.pick([undefined, spot]),
  }),
  lookback: (random, spot, expiry) => ({
    kind: 'lookback',
    fixings: watched(random, expiry),
    strike: random.pick([undefined, spot]),
  }),
};

function extremeRequest(seed, kind) {
  const random = new Random(seed);
  const expiry = random.pick([MINUTE, 30, logUniform(random, MINUTE, 30), logUniform(random, 0.01, 30)]);
  const data = extremeMarket(random, expiry);
  const position = {
    ...{ id: 'a', underlying: 'X', expiry, strike: near(random, data.spot) },
    ...{ right: random.pick(['call', 'put']), exercise: random.pick(['european', 'american']) },
    ...TERMS[kind](random, data.spot, expiry),
  };
  const scenario = {
    spot: random.pick([-0.99, 3, random.uniform(-0.99, 3)]),
    vol: random.pick([0, -0.5, 1]),
    skew: random.pick([0, 0.1]),
    days: random.pick([0, 365 * expiry * random.uniform(0, 1.2)]),
  };
  const market = { asOf: '2024-03-01', underlyings: { X: data } };
  return {
    market,
    book: { positions: [position] },
    scenario,
    dynamics: random.pick(DYNAMICS_CATALOGUE).name,
  };
}

test.each([
  ['listed', 150],
  ['digital', 25],
  ['barrier', 25],
  ['asian', 6],
  ['lookback', 6],
])('%s options have finite prices, Greeks and P&L on extreme markets', (kind, count) => {
  for (let seed = 0; seed < count; seed++) {
    const { scenario, dynamics, ...request } = extremeRequest(seed, kind);
    const text = JSON.stringify({ seed, ...request, scenario, dynamics });
    const { id, ...figures } = priceBook({ ...request, dynamics, tolerance: 1e-3 }).positions[0];
    const [{ price, shockedPrice, pnl }] = explainCell({ ...request, dynamics, shock: scenario });
    const infinite = Object.entries({ ...figures, pnl }).filter(([, figure]) => !Number.isFinite(figure));
    expect(infinite, text).toEqual([]);
    expect(Math.min(figures.price, price, shockedPrice), text).toBeGreaterThanOrEqual(0);
  }
});

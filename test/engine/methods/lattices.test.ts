import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/engine/input-error.ts';
import { isOneTouch, listedOption } from '../../../src/engine/instruments/instrument.ts';
import { blackPrice } from '../../../src/engine/math/black.ts';
import { Random } from '../../../src/engine/math/random.ts';
import { callDoubt, marketCalls } from '../../../src/engine/methods/lattice/market-calls.ts';
import { exactSchedule, timesOf } from '../../../src/engine/methods/lattice/schedule.ts';
import { Tridiagonal } from '../../../src/engine/methods/lattice/tridiagonal.ts';
import { methodNamed } from '../../../src/engine/methods/methods.ts';
import { bumpedGreeks } from '../../../src/engine/risk/greeks.ts';
import { expectWithin } from '../../support/closeness.ts';
import { contractOn, disagreements, seededContracts, STICKY_STRIKE } from '../../support/seeded-contracts.ts';
import { FTSE, SP500 } from '../../support/surfaces.ts';

const NAMES = [
  'lattice',
  'lattice-implicit',
  'lattice-explicit',
  'implied-tree',
  'trinomial',
  'trinomial-fixed-probability',
  'binomial',
  'binomial-log',
];
const EXERCISES = ['european', 'american', 'bermudan'];
const FLAT = { rate: 0.05, vol: 0.3 };
const SABR = { rate: 0.05, vol: { sabr: { alpha: 0.4, beta: 0.9, rho: 0.3, nu: 0.4 } } };
const AMERICAN_PUT = { right: 'put', strike: 100, expiry: 1, exercise: 'american' };

function valueBy(name, position, market, settings = {}) {
  const { option, underlying } = contractOn(position, market);
  return methodNamed(name).value(option, underlying, { ...STICKY_STRIKE, ...settings });
}

describe.each(NAMES)('%s', (name) => {
  const method = methodNamed(name);

  test('is within three times its error of the PDE in 95% of seeded contracts', () => {
    const terms = {
      kinds: ['vanilla', 'vanilla', 'digital'],
      exercises: EXERCISES,
      barriers: ['none', 'continuous', 'discrete'],
      smiles: !name.startsWith('binomial'),
    };
    const cases = seededContracts(name === 'lattice' ? 40 : 20, terms, 1000 * NAMES.indexOf(name))
      // The explicit lattice refuses a one-touch whose strike is close to its barrier.
      .filter(({ option }) => name !== 'lattice-explicit' || !(isOneTouch(option) && option.barrier));
    const wrong = disagreements(method, cases);
    expect(wrong.length, wrong.join('\n')).toBeLessThanOrEqual(cases.length / 20);
  });

  test('prices an American put as QuantLib does, with a small error', () => {
    const { price, error } = valueBy(name, AMERICAN_PUT, { rate: 0.05, vol: 0.4 });
    expectWithin(price, 13.667614, 3 * error);
    expect(error).toBeLessThan(0.005);
  });

  test('prices a barrier between its nodes as the closed form does', () => {
    const position = { right: 'call', strike: 100, expiry: 1, barrier: { type: 'down-out', level: 91.3 } };
    expectWithin(valueBy(name, position, FLAT).price, valueBy('closed-form', position, FLAT).price, 0.005);
  });

  test('gives the Greeks of the exercise-boundary method', () => {
    const { option, underlying } = contractOn(AMERICAN_PUT, FLAT);
    const [ours, theirs] = [method, methodNamed('auto')].map((each) =>
      bumpedGreeks(option, underlying, STICKY_STRIKE.dynamics, each.value(option, underlying, STICKY_STRIKE)),
    );
    for (const greek of ['delta', 'vega', 'theta', 'rho'])
      expectWithin(ours[greek] / theirs[greek], 1, 0.005);
    expectWithin(ours.gamma / theirs.gamma, 1, 0.05);
  });

  test('converges as steps are added, and knows its error on the way', () => {
    const misses = [1, 10, 40, 320].map((steps) => {
      const { price, error } = valueBy(name, AMERICAN_PUT, { rate: 0.05, vol: 0.4 }, { steps });
      expectWithin(price, 13.667614, 3 * error);
      return Math.abs(price - 13.667614);
    });
    expect(misses[3]).toBeLessThan(misses[2] / 3);
    expect(() => valueBy(name, AMERICAN_PUT, FLAT, { steps: 0.5 })).toThrow(InputError);
  });

  test("finds the PDE's exercise boundary", () => {
    const market = name.startsWith('binomial') ? FLAT : SABR;
    const [ours, theirs] = [name, 'pde'].map((each) => valueBy(each, AMERICAN_PUT, market).boundary());
    for (const time of [0.1, 0.4, 0.8]) {
      const [range, expected] = [ours, theirs].map((ranges) => ranges.find(({ years }) => years >= time));
      expect(range.low).toBe(0);
      expectWithin(range.high, expected.high, 1.5);
    }
  });

  test('pays a one-touch that knocks in at its expiry', () => {
    const digital = { kind: 'digital', right: 'put', expiry: 1 };
    const barrier = { type: 'down-in', level: 80, monitoring: [1] };
    const { price } = valueBy(name, { ...digital, exercise: 'american', strike: 90, barrier }, FLAT);
    expectWithin(price, valueBy('closed-form', { ...digital, strike: 80 }, FLAT).price, 5e-4);
  });
});

describe('the fitted lattice', () => {
  test.each([
    ['lattice', 'S&P 500', SP500, 0.005],
    ['lattice', 'FTSE 100', FTSE, 0.03],
    ['pde', 'S&P 500', SP500, 0.005],
    ['pde', 'FTSE 100', FTSE, 0.03],
  ])('%s reprices every European of the %s table', (method, _name, market, tolerance) => {
    const { expiries, strikes, vols } = market.vol;
    expiries.forEach((expiry, i) =>
      strikes.forEach((strike, j) => {
        if (vols[i][j] === null) return;
        const { option, underlying } = contractOn({ right: j % 2 ? 'call' : 'put', strike, expiry }, market);
        const { spot, carry } = underlying;
        const deviation = vols[i][j] * Math.sqrt(expiry);
        const black = blackPrice(option.sign, carry.forward(spot, expiry), strike, deviation);
        const { price } = methodNamed(method).value(option, underlying, STICKY_STRIKE);
        expectWithin(price, carry.rates.discount(expiry) * black, tolerance);
      }),
    );
  });

  test('says so where a surface has arbitrage that no bounded variance can match', () => {
    const { option, underlying } = contractOn({ right: 'call', strike: 100, expiry: 1 }, FLAT);
    const falling = (years) => Math.sqrt(years < 0.5 ? 0.09 : (0.045 - 0.001 * (years - 0.5)) / years);
    const surface = { breaks: [0.5], smile: (years) => () => falling(years) };
    const { error, warnings } = methodNamed('lattice').value(
      option,
      { ...underlying, surface },
      STICKY_STRIKE,
    );
    expect(error).toBeGreaterThan(0.04);
    expect(warnings.join()).toMatch(/could not be matched/);
  });

  test('solves its bounded programme to optimality', () => {
    const random = new Random(3);
    const size = 50;
    const system = new Tridiagonal(size);
    const { below, middle, above, right } = system;
    below.fill(-1, 1);
    above.fill(-1, 0, -1);
    middle.fill(2.2);
    right.set(right.map(() => random.uniform(-2, 3)));
    const x = system.solveWithin(
      new Float64Array(size),
      new Float64Array(size),
      new Float64Array(size).fill(1),
    );
    x.forEach((value, i) => {
      const gradient = 2.2 * value - (x[i - 1] ?? 0) - (x[i + 1] ?? 0) - right[i];
      expect(Math.min(Math.max(value - gradient, 0), 1)).toBeCloseTo(value, 12);
    });
    expect([0, 1].map((bound) => x.includes(bound))).toEqual([true, true]);
  });

  test('is fitted to calls that are right with cash dividends', () => {
    for (const { option, underlying } of seededContracts(30, { smiles: false })) {
      const { strike, expiry } = option;
      const call = listedOption(1, strike, expiry);
      const { price } = methodNamed('pde').value(call, underlying, { ...STICKY_STRIKE, tolerance: 1e-8 });
      const [undiscounted] = marketCalls(underlying, expiry, Float64Array.of(strike)).prices;
      const tolerance = 5e-6 + 3 * callDoubt(underlying, expiry, strike);
      expectWithin(undiscounted * underlying.carry.rates.discount(expiry), price, tolerance);
    }
  });
});

describe('the trees', () => {
  test('take exactly the steps asked for, with one ending on each event', () => {
    const { option, underlying } = contractOn(AMERICAN_PUT, {
      ...FLAT,
      dividends: [{ time: 0.37, amount: 1 }],
    });
    const times = timesOf(exactSchedule(option, underlying, 25));
    expect(times).toHaveLength(26);
    expect(times).toContain(0.37);
  });

  test.each(['implied-tree', 'lattice-explicit', 'trinomial'])('%s carries a day of earnings', (name) => {
    const vols = [0.2, 0.35, 0.27].map((vol) => [vol, vol]);
    const market = { rate: 0.05, vol: { expiries: [0.1, 0.103, 0.25], strikes: [90, 110], vols } };
    const position = { ...AMERICAN_PUT, expiry: 0.25 };
    expectWithin(valueBy(name, position, market).price, valueBy('pde', position, market).price, 0.002);
  });

  test('count the overridden nodes', () => {
    const { warnings } = valueBy('implied-tree', { ...AMERICAN_PUT, strike: 590 }, SP500);
    expect(warnings[0]).toMatch(/^[1-9]\d* of the implied tree's \d+ nodes were overridden/);
  });

  test('price Asians and lookbacks as the PDE does', () => {
    const terms = {
      kinds: ['asian', 'lookback'],
      exercises: EXERCISES,
      barriers: ['none', 'none', 'discrete'],
    };
    const wrong = disagreements(methodNamed('implied-tree'), seededContracts(20, terms));
    expect(wrong.length, wrong.join('\n')).toBeLessThanOrEqual(1);
  });

  test.each([{ right: 'put' }, { right: 'call' }, { right: 'call', strike: 105, observed: [110] }])(
    'price a continuous lookback as the closed form does (%o)',
    (terms) => {
      const position = { kind: 'lookback', expiry: 1, ...terms };
      const { price } = valueBy('implied-tree', position, FLAT);
      expectWithin(price, valueBy('closed-form', position, FLAT).price, 0.02);
    },
  );

  test.each(['binomial', 'binomial-log'])('%s refuses a surface on which it is unstable', (name) => {
    expect(() => valueBy(name, { ...AMERICAN_PUT, strike: 590 }, SP500)).toThrow(/unstable.*Use trinomial/);
  });

  test('refuse what they cannot price, and name a method that can', () => {
    const asian = { kind: 'asian', right: 'call', strike: 100, expiry: 1, fixings: [0.5, 1] };
    expect(() => valueBy('trinomial', asian, FLAT)).toThrow(/Use implied-tree or pde/);
    const narrow = { ...AMERICAN_PUT, barrier: { type: 'double-out', lower: 99, upper: 101 } };
    expect(() => valueBy('trinomial', narrow, FLAT)).toThrow(/too far apart.*Use lattice/);
    const touch = { kind: 'digital', ...AMERICAN_PUT, strike: 87, barrier: { type: 'down-in', level: 88 } };
    expect(() => valueBy('lattice-explicit', touch, FLAT)).toThrow(/unstable.*Use lattice/);
    const wild = { right: 'call', strike: 100, expiry: 10 };
    expect(() => valueBy('binomial-log', wild, { rate: 0.05, vol: 3 })).toThrow(/does not settle/);
  });
});

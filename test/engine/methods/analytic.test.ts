import { describe, expect, test } from 'vitest';
import { barrierImpliedVols } from '../../../src/engine/methods/analytic/barrier-implied-vols.ts';
import { baw } from '../../../src/engine/methods/analytic/baw.ts';
import { closedForm } from '../../../src/engine/methods/analytic/closed-form.ts';
import { pde } from '../../../src/engine/methods/pde/pde.ts';
import { contractOn, disagreements, seededContracts, STICKY_STRIKE } from '../../support/seeded-contracts.ts';

const MARKET = { rate: 0.05, dividendYield: 0.02, vol: 0.25 };
const CALL = { right: 'call', strike: 100, expiry: 1 };
const PUT = { ...CALL, right: 'put' };
const TOUCH = { ...CALL, kind: 'digital', exercise: 'american', strike: 115 };
const CORRIDOR = { lower: 80, upper: 130 };
const SMILE = { sabr: { alpha: 0.4, beta: 0.9, rho: 0.3, nu: 0.4 } };

function value(method, position, market = {}) {
  const { option, underlying } = contractOn(position, { ...MARKET, ...market });
  return method.value(option, underlying, STICKY_STRIKE);
}

describe('closed-form', () => {
  test.each([
    [{ ...CALL, barrier: { type: 'down-out', level: 90, rebate: 3 } }, 10.135431191],
    [{ ...PUT, strike: 120, barrier: { type: 'up-in', level: 115, rebate: 3 } }, 7.081669341],
    [{ ...CALL, barrier: { type: 'double-out', ...CORRIDOR } }, 1.881583944],
    [{ ...PUT, barrier: { type: 'double-in', ...CORRIDOR } }, 7.145501115],
    [TOUCH, 0.564604309],
    [{ kind: 'lookback', right: 'call', expiry: 1, observed: [90] }, 20.839103947],
    [{ ...PUT, kind: 'lookback', strike: 95, observed: [90] }, 13.186031944],
  ])("gives QuantLib's price for %j", (position, expected) => {
    expect(value(closedForm, position).price).toBeCloseTo(expected, 8);
  });

  test('agrees with the PDE on seeded contracts', () => {
    const flat = { smiles: false, curves: false, dividends: false, fixings: ['continuous'] };
    const touches = {
      ...flat,
      kinds: ['digital'],
      exercises: ['american'],
      barriers: ['none', 'continuous'],
    };
    const cases = [
      ...seededContracts(120, { ...flat, kinds: ['vanilla', 'digital'], barriers: ['none', 'continuous'] }),
      ...seededContracts(40, touches).filter(({ option }) => option.barrier?.knock !== 'in'),
      ...seededContracts(8, { ...flat, kinds: ['lookback'] }),
    ];
    expect(disagreements(closedForm, cases)).toEqual([]);
  });

  test.each([
    ['a digital beside its strike', { ...PUT, kind: 'digital', strike: 99.96, expiry: 0.2 }, { vol: 0.13 }],
    ['a rebate at a negative rate', TOUCH, { rate: -0.02, dividendYield: -0.04, vol: 0.2 }],
    ['a lookback at a rate equal to the yield', { ...CALL, kind: 'lookback' }, { dividendYield: 0.05 }],
    [
      'a barrier at a tiny volatility',
      { ...CALL, barrier: { type: 'up-out', level: 103.2 } },
      { vol: 0.002 },
    ],
    [
      'a hair-thin corridor',
      { ...CALL, barrier: { type: 'double-out', lower: 99.9, upper: 100.1, rebate: 1 } },
      {},
    ],
  ])('prices %s', (_name, position, market) => {
    const { price, error } = value(pde, position, market);
    expect(Math.abs(value(closedForm, position, market).price - price)).toBeLessThan(3 * error + 1e-7);
  });

  test.each([
    ['early exercise', { ...PUT, exercise: 'american' }, {}],
    ['an arithmetic average', { ...PUT, kind: 'asian', fixings: [0.5, 1] }, {}],
    ['set dates', { ...PUT, barrier: { type: 'up-out', level: 110, monitoring: [0.5] } }, {}],
    ['cash dividends', PUT, { dividends: [{ time: 0.5, amount: 1 }] }],
    ['a smile', TOUCH, { vol: SMILE }],
    ['curve', TOUCH, { rate: [0.5, 1].map((time) => ({ time, rate: time / 20 })) }],
  ])('refuses %s, and names a method that can', (reason, position, market) => {
    expect(() => value(closedForm, position, market)).toThrow(new RegExp(`${reason}. Use pde`));
  });
});

describe('baw', () => {
  test.each([
    [{ ...PUT, strike: 105 }, 12.043024755],
    [{ ...CALL, strike: 90 }, 15.321291276],
  ])("gives QuantLib's price for %j", (position, expected) => {
    const { price } = value(baw, { ...position, exercise: 'american' }, { dividendYield: 0.04 });
    expect(price).toBeCloseTo(expected, 4);
  });

  test('owns up to its error, with curves and cash dividends too', () => {
    expect(disagreements(baw, seededContracts(20, { exercises: ['american'], smiles: false }))).toEqual([]);
  });

  test('is the exercise value just where its boundary starts', () => {
    const put = { ...PUT, exercise: 'american' };
    const [{ years, high }] = value(baw, put).boundary();
    expect(years).toBe(0);
    expect(value(baw, put, { spot: high + 0.01 }).price).toBeCloseTo(100 - high - 0.01, 5);
    expect(value(baw, put, { spot: high + 2 }).price).toBeGreaterThan(100 - high - 2 + 0.01);
  });

  test('refuses an exotic', () => {
    expect(() => value(baw, TOUCH)).toThrow(/Use pde/);
  });
});

describe("a barrier's implied volatility", () => {
  const upAndOut = { ...CALL, strike: 110, barrier: { type: 'up-out', level: 140 } };
  const implied = (position, price, market) => {
    const { option, underlying } = contractOn(position, { ...MARKET, ...market });
    return barrierImpliedVols(option, underlying, price);
  };

  test('has one root where the price rises with volatility', () => {
    const knockIn = { ...PUT, barrier: { type: 'down-in', level: 90 } };
    expect(implied(knockIn, value(closedForm, knockIn).price)).toEqual([expect.closeTo(0.25, 9)]);
  });

  test.each([
    [closedForm, {}, 8],
    [pde, { dividends: [{ time: 0.5, amount: 2 }] }, 3],
  ])('has two roots below the highest price, and none above it (%#)', (method, market, digits) => {
    const { price } = value(method, upAndOut, market);
    const vols = implied(upAndOut, price, market);
    expect(vols).toHaveLength(2);
    expect(vols[0]).toBeLessThan(0.2);
    for (const vol of vols)
      expect(value(method, upAndOut, { ...market, vol }).price).toBeCloseTo(price, digits);
    expect(implied(upAndOut, 5, market)).toEqual([]);
  });

  test('has no root for a price of nothing', () => {
    expect(implied(upAndOut, 0)).toEqual([]);
  });
});

import { describe, expect, test } from 'vitest';
import { dynamicsNamed } from '../../../src/engine/dynamics/dynamics.ts';
import { sum } from '../../../src/engine/math/collections.ts';
import { closedForm } from '../../../src/engine/methods/analytic/closed-form.ts';
import { pde } from '../../../src/engine/methods/pde/pde.ts';
import { replicate } from '../../../src/engine/methods/replication/replica.ts';
import { replication } from '../../../src/engine/methods/replication/replication.ts';
import { bumpedGreeks } from '../../../src/engine/risk/greeks.ts';
import { contractOn, disagreements, seededContracts, STICKY_STRIKE } from '../../support/seeded-contracts.ts';

const CALL = { right: 'call', exercise: 'american', strike: 105, expiry: 2 };
const CARRY = { rate: 0.0425, dividendYield: 0.065 };
const paperVol = (years) => 0.1 * (1 + Math.exp(-years));
const PAPER = contractOn(CALL, { ...CARRY, vol: paperVol(2) });
const SKEW = { rate: 0.05, vol: { sabr: { alpha: 0.4, beta: 0.9, rho: -0.5, nu: 0.5 } } };

describe("Jäckel and Rebonato's tables", () => {
  test('Table 2: the Greeks under flat volatility', () => {
    const { option, underlying } = PAPER;
    const valuation = replication.value(option, underlying, STICKY_STRIKE);
    const { delta, gamma, vega } = bumpedGreeks(option, underlying, STICKY_STRIKE.dynamics, valuation);
    expect([valuation.price, delta, gamma, vega]).toEqual(
      [2.878, 0.316, 0.025, 0.465].map((figure) => expect.closeTo(figure, 2.7)),
    );
  });

  test('Table 3: a term structure, with total variance kept', () => {
    const surface = { breaks: [], smile: (years) => () => paperVol(years) };
    const dynamics = dynamicsNamed('sticky-strike-forward');
    const { price } = replication.value(PAPER.option, { ...PAPER.underlying, surface }, { dynamics });
    expect(price).toBeCloseTo(3.182, 2);
  });
});

test(
  'under local-volatility dynamics it is within three errors of the PDE on 95% of seeded contracts',
  { timeout: 600_000 },
  () => {
    const barriers = ['none', 'continuous', 'discrete'];
    const cases = [
      ...seededContracts(30, { exercises: ['european', 'american', 'bermudan'], barriers }),
      ...seededContracts(5, { kinds: ['digital'], barriers }),
      ...seededContracts(5, { kinds: ['digital'], exercises: ['american'] }),
    ].filter(
      ({ option }) =>
        !(option.exercise === 'american' && option.barrier?.knock === 'out' && option.barrier.monitoring),
    );
    const misses = disagreements(replication, cases);
    expect(misses.length, misses.join('\n')).toBeLessThanOrEqual(0.05 * cases.length);
  },
);

test('the dynamics move the price of a barrier, but not that of a European', () => {
  const pricesOf = (position) => {
    const { option, underlying } = contractOn({ right: 'call', strike: 100, expiry: 1, ...position }, SKEW);
    return ['sticky-strike', 'sticky-delta'].map(
      (name) => replication.value(option, underlying, { dynamics: dynamicsNamed(name) }).price,
    );
  };
  // At a lower barrier, sticky delta gives the strike the lower volatility of today's higher strikes.
  const [stickyStrike, stickyDelta] = pricesOf({ barrier: { type: 'down-in', level: 85 } });
  expect(stickyStrike - stickyDelta).toBeGreaterThan(0.1);
  const [first, second] = pricesOf({});
  expect(first).toBe(second);
});

describe('the replica', () => {
  const settings = { ...STICKY_STRIKE, steps: 8 };
  const replica = replicate(PAPER.option, PAPER.underlying, settings);

  test('is the European and small options on the dates of (26), and costs the price', () => {
    const [european, ...small] = replica.legs;
    expect(european).toMatchObject({
      kind: 'vanilla',
      strike: 105,
      expiry: 2,
      quantity: expect.closeTo(1, 8),
    });
    const dates = [1, 2, 3, 4, 5, 6, 7].map((i) => 2 * (1 - (1 - i / 8) ** 2));
    expect(small.length).toBeGreaterThan(1);
    for (const { expiry } of small) expect(dates).toContainEqual(expect.closeTo(expiry, 12));
    const repriced = replica.legs.map(({ strike, expiry, quantity }) => {
      const european = { ...PAPER.option, exercise: 'european', strike, expiry };
      return quantity * closedForm.value(european, PAPER.underlying, settings).price;
    });
    expect(replica.legs.map(({ value }) => value)).toEqual(repriced.map((value) => expect.closeTo(value, 9)));
    expect(sum(repriced)).toBeCloseTo(replication.value(PAPER.option, PAPER.underlying, settings).price, 9);
    expect(structuredClone(replica)).toEqual(replica);
  });

  test('has nested bands, whose edge is where the PDE has that time value', () => {
    const { bands, cost } = replicate(PAPER.option, PAPER.underlying, STICKY_STRIKE);
    const [narrow, middle, wide] = bands.map(({ ranges }) => ranges[0]);
    expect([wide.low, middle.low, narrow.low, narrow.high]).toEqual(
      [wide.low, middle.low, narrow.low, narrow.high].toSorted((a, b) => a - b),
    );
    const later = contractOn(
      { ...CALL, expiry: 2 - wide.years },
      { ...CARRY, vol: paperVol(2), spot: wide.low },
    );
    const timeValue = pde.value(later.option, later.underlying, STICKY_STRIKE).price - (wide.low - 105);
    expect(timeValue).toBeCloseTo(0.1 * cost, 2);
  });
});

test.each([
  [{ ...CALL, kind: 'asian', fixings: [1, 2] }, CARRY],
  [
    { ...CALL, right: 'put' },
    { rate: -0.01, dividendYield: -0.03 },
  ],
  [{ ...CALL, barrier: { type: 'up-out', level: 120, rebate: 30 } }, CARRY],
])('refuses %j, and names a method that can', (position, carry) => {
  const { option, underlying } = contractOn(position, { ...carry, vol: 0.2 });
  expect(() => replication.value(option, underlying, STICKY_STRIKE)).toThrow(/cannot price .* Use pde/);
});

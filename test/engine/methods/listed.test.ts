import { describe, expect, test } from 'vitest';
import { listedOption } from '../../../src/engine/instruments/instrument.ts';
import { Carry } from '../../../src/engine/market/carry.ts';
import { Curve } from '../../../src/engine/market/curve.ts';
import { Random } from '../../../src/engine/math/random.ts';
import { listedPrices } from '../../../src/engine/methods/listed/listed-prices.ts';
import { valueListed } from '../../../src/engine/methods/listed/listed-value.ts';
import { pde } from '../../../src/engine/methods/pde/pde.ts';
import { priceBook } from '../../../src/engine/risk/price-book.ts';
import { flatSurface } from '../../../src/engine/surface/surface.ts';
import { expectWithin, logUniform } from '../../support/closeness.ts';

const CARRIES = {
  'flat rates': (random) =>
    new Carry(Curve.flat(random.uniform(0.002, 0.12)), Curve.flat(random.uniform(0, 0.08))),
  'negative rates': (random) =>
    new Carry(Curve.flat(random.uniform(-0.03, 0.005)), Curve.flat(random.uniform(-0.04, 0.01))),
  curves: (random, expiry) =>
    new Carry(new Curve([expiry / 2], [random.uniform(0, 0.08), random.uniform(0, 0.08)]), Curve.flat(0.02)),
  'cash dividends'(random) {
    const [first, amount] = [random.uniform(0, 0.25), random.uniform(0.2, 1.5)];
    const dividends = Array.from({ length: 12 }, (_, quarter) => ({ time: first + quarter / 4, amount }));
    return new Carry(Curve.flat(random.uniform(0, 0.08)), Curve.flat(0), dividends);
  },
};

/** From an hour to three years, with spot anywhere from the exercise region to far out of the money. */
function americans(carryOf, count) {
  const random = new Random(4);
  return Array.from({ length: count }, () => {
    const [expiry, vol] = [logUniform(random, random.pick([1e-4, 0.1]), 3), logUniform(random, 0.05, 1)];
    const spot = 100 * Math.exp(random.uniform(-2.5, 2.5) * Math.min(vol * Math.sqrt(expiry), 0.5));
    const option = listedOption(random.pick([-1, 1]), 100, expiry, 'american');
    const underlying = { spot, carry: carryOf(random, expiry), surface: flatSurface(vol) };
    return { option, underlying, vol, text: JSON.stringify({ option, underlying }) };
  });
}

describe.each(Object.entries(CARRIES))('Americans with %s', (_, carryOf) => {
  const cases = americans(carryOf, 60);

  test('are within 1e-5 of spot of a far finer PDE, and mostly within three times their error', () => {
    const covered = cases.filter(({ option, underlying, text }) => {
      const { price, error } = valueListed(option, underlying, {});
      const fine = pde.value(option, underlying, { tolerance: 2e-7 });
      expectWithin(price, fine.price, 1e-5 * underlying.spot, text);
      return Math.abs(price - fine.price) <= 3 * error + fine.error + 1e-10;
    });
    expect(covered.length / cases.length).toBeGreaterThanOrEqual(0.95);
  });

  test('from tables are within 5e-5 of the direct price, at extreme shocks too', () => {
    for (const { option, underlying, vol, text } of cases) {
      for (const [spot, shocked] of [
        [underlying.spot, vol],
        [1, vol],
        [400, vol],
        [60, vol + 1],
        [underlying.spot, 1e-4],
      ]) {
        const [price] = listedPrices(underlying.carry, option, [spot], [100], [shocked]);
        const direct = valueListed(
          option,
          { ...underlying, spot, surface: flatSurface(shocked) },
          { tolerance: 1e-5 * Math.max(1, 100 / spot) },
        );
        expectWithin(price, direct.price, 5e-5 * Math.max(spot, 100), `at ${spot}, ${shocked}: ${text}`);
      }
    }
  });

  test('are worth at least the European and the exercise value', () => {
    for (const { option, underlying, text } of cases) {
      const [american, european] = [option, { ...option, exercise: 'european' }].map(
        (each) => valueListed(each, underlying, {}).price,
      );
      expect(american, text).toBeGreaterThanOrEqual(
        Math.max(european - 1e-5 * underlying.spot, option.sign * (underlying.spot - 100)),
      );
    }
  });
});

test('the table follows the direct price across the exercise boundary', () => {
  const carry = new Carry(Curve.flat(0.08), Curve.flat(0.01));
  const spots = Array.from({ length: 300 }, (_, i) => 55 + 0.15 * i);
  for (const [expiry, vol] of [
    [0.002, 0.3],
    [0.3, 0.17],
    [2, 0.26],
  ]) {
    const option = listedOption(-1, 100, expiry, 'american');
    const prices = listedPrices(
      carry,
      option,
      spots,
      spots.map(() => 100),
      spots.map(() => vol),
    );
    spots.forEach((spot, i) =>
      expectWithin(
        prices[i],
        valueListed(option, { spot, carry, surface: flatSurface(vol) }, { tolerance: 1e-7 }).price,
        5e-4,
      ),
    );
  }
});

test('the ladder follows a long put across its exercise boundary, deep in the money between dividends', () => {
  const dividends = Array.from({ length: 8 }, (_, quarter) => ({
    time: (75 + 91 * quarter) / 365,
    amount: 0.2,
  }));
  const carry = new Carry(Curve.flat(0.05), Curve.flat(0), dividends);
  const option = listedOption(-1, 100, 686 / 365, 'american');
  for (const vol of [0.425, 0.44, 0.455]) {
    for (let spot = 46; spot < 52; spot += 0.7) {
      const { price } = pde.value(option, { spot, carry, surface: flatSurface(vol) }, { tolerance: 2e-6 });
      expectWithin(
        listedPrices(carry, option, [spot], [100], [vol])[0],
        price,
        5e-5 * spot,
        `at ${spot}, ${vol}`,
      );
    }
  }
});

test('Europeans keep put-call parity through cash dividends', () => {
  for (const { option, underlying, text } of americans(CARRIES['cash dividends'], 30).filter(
    ({ vol }) => vol < 0.4,
  )) {
    const { spot, carry } = underlying;
    const [call, put] = [1, -1].map(
      (sign) => valueListed(listedOption(sign, 100, option.expiry), underlying, {}).price,
    );
    expectWithin(
      call - put,
      carry.rates.discount(option.expiry) * (carry.forward(spot, option.expiry) - 100),
      1e-5 * spot,
      text,
    );
  }
});

test.each([
  [{ rate: 0.06 }],
  [{ rate: 0.02, dividendYield: 0.05 }],
  [{ rate: -0.005, dividendYield: -0.02 }],
  [{ rate: 0.05, dividends: [{ time: 0.3, amount: 2 }] }],
])('American Greeks have the right signs at every strike, with %j', (carry) => {
  const market = { asOf: '2024-03-01', underlyings: { X: { spot: 100, vol: 0.2, ...carry } } };
  const positions = ['call', 'put'].flatMap((right) =>
    Array.from({ length: 60 }, (_, i) => ({
      id: `${right} ${55 + 1.7 * i}`,
      underlying: 'X',
      right,
      strike: 55 + 1.7 * i,
      expiry: 0.8,
      exercise: 'american',
    })),
  );
  for (const { id, delta, gamma, vega } of priceBook({ market, book: { positions } }).positions) {
    expectWithin(id.startsWith('call') ? delta : -delta, 0.51, 0.51, id);
    expect(gamma, id).toBeGreaterThanOrEqual(0);
    expect(vega, id).toBeGreaterThanOrEqual(0);
  }
});

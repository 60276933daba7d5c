import { expect, test } from 'vitest';
import { dynamicsNamed } from '../../../src/engine/dynamics/dynamics.ts';
import { methodNamed } from '../../../src/engine/methods/methods.ts';
import { barrierPrices, barrierValues, suitsBatch } from '../../../src/engine/methods/pde/barrier-batch.ts';
import { pde } from '../../../src/engine/methods/pde/pde.ts';
import { NO_SHOCK } from '../../../src/engine/risk/scenario.ts';
import { shockedMarket } from '../../../src/engine/risk/shocked-market.ts';
import { expectWithin } from '../../support/closeness.ts';
import { contractOn, seededContracts, STICKY_STRIKE } from '../../support/seeded-contracts.ts';
import { SP500 } from '../../support/surfaces.ts';

/** The batch leaves a surface that says it is flat to the plain PDE. */
const disguised = ({ surface, ...rest }) => ({ ...rest, surface: { ...surface, flat: undefined } });
const closedForm = (option, underlying) =>
  methodNamed('closed-form').value(option, underlying, STICKY_STRIKE).price;
const finely = (option, underlying) => pde.value(option, underlying, { tolerance: 8e-6 }).price;

function expectAgreement(cases, exact, least) {
  const suited = cases.filter(({ option, underlying }) => suitsBatch(option, disguised(underlying)));
  expect(suited.length).toBeGreaterThanOrEqual(least);
  for (const { option, underlying, text } of suited) {
    const [{ price }] = barrierPrices([option], disguised(underlying));
    expectWithin(price, exact(option, underlying), 5e-5 * underlying.spot, text ?? JSON.stringify(option));
  }
}

test('barriers, with and without rebates, match the closed forms', () => {
  const terms = { barriers: ['continuous'], smiles: false, curves: false, dividends: false };
  expectAgreement(seededContracts(90, terms), closedForm, 50);
});

test('so do barriers beside spot, beside the strike, and at the shortest expiry', () => {
  const cases = [0.04, 0.7].flatMap((expiry) =>
    ['up-out', 'up-in', 'down-out', 'down-in'].flatMap((type) =>
      [1e-9, 1e-4, 0.004, 0.03].flatMap((gap) => {
        const level = 100 * (type.startsWith('up') ? 1 + gap : 1 - gap);
        return [
          ['call', 97],
          ['put', level * 1.0001],
        ].map(([right, strike]) =>
          contractOn(
            { right, strike, expiry, barrier: { type, level, rebate: 1 } },
            { rate: 0.05, vol: 0.2 },
          ),
        );
      }),
    ),
  );
  expectAgreement(cases, closedForm, cases.length);
});

test("with smiles, curves and cash dividends, they match each option's own fine mesh", () =>
  expectAgreement(seededContracts(60, { barriers: ['continuous'] }), finely, 25));

const quarterlyUntil = (last, amount) =>
  Array.from({ length: Math.ceil(4 * last) }, (_, i) => ({ time: last - i / 4, amount }));

test('so do barriers that a dividend can cross', () => {
  const cases = ['up-out', 'up-in', 'down-out', 'down-in'].flatMap((type) =>
    [0.002, 0.03, 0.1].flatMap((gap) =>
      ['call', 'put'].map((right) => {
        const barrier = { type, level: 100 * (type.startsWith('up') ? 1 + gap : 1 - gap), rebate: 1 };
        const dividends = quarterlyUntil(0.52, 2);
        return contractOn({ right, strike: 99, expiry: 0.6, barrier }, { rate: 0.05, vol: 0.2, dividends });
      }),
    ),
  );
  expectAgreement(cases, finely, cases.length);
});

test.each([0.0011, 0.004, 0.03])('and those that expire %d years after an ex-date', (gap) => {
  const vol = { sabr: { alpha: 0.6, beta: 0.8, rho: -0.6, nu: 0.5 } };
  const cases = ['up-out', 'up-in', 'down-out', 'down-in'].flatMap((type) =>
    [0.02, 0.2].flatMap((away) =>
      ['call', 'put'].map((right) => {
        const barrier = { type, level: 100 * (type.startsWith('up') ? 1 + away : 1 - away), rebate: 1 };
        const dividends = quarterlyUntil(0.9 - gap, 1.5);
        return contractOn({ right, strike: 99, expiry: 0.9, barrier }, { rate: 0.05, vol, dividends });
      }),
    ),
  );
  expectAgreement(cases, finely, cases.length);
});

test('and a put on a stock that dividends can take to zero', () => {
  const put = { right: 'put', strike: 72, expiry: 1.77, barrier: { type: 'up-out', level: 178 } };
  const vol = { sabr: { alpha: 4.3, beta: 0.5, rho: -0.26, nu: 0.55 } };
  expectAgreement([contractOn(put, { rate: 0.04, vol, dividends: quarterlyUntil(1.52, 1.4) })], finely, 1);
});

test.each([-0.01, -0.003, 0, 1e-6, 0.01])(
  'in a hurry, the shared table places the jump of a smile that goes ex %d years after expiry',
  (gap) => {
    const vol = { sabr: { alpha: 0.6, beta: 0.8, rho: -0.6, nu: 0.5 } };
    const data = { rate: 0.04, vol, dividends: quarterlyUntil(1.1 + gap, 1.2) };
    const call = { right: 'call', strike: 95, expiry: 1.1, barrier: { type: 'up-in', level: 115 } };
    const { option, underlying } = contractOn(call, data);
    for (const skew of [-0.005, 0.005]) {
      const market = shockedMarket(underlying, STICKY_STRIKE.dynamics, { ...NO_SHOCK, skew });
      expectWithin(pde.value(option, market, { hurried: true }).price, finely(option, market), 5e-3);
    }
  },
);

const SP_BARRIERS = [
  ['down-out', 'put', 380, 0.3],
  ['up-out', 'call', 800, 1.1],
  ['down-in', 'call', 400, 2],
  ['up-in', 'put', 780, 0.6],
].map(([type, right, level, expiry]) =>
  contractOn({ right, strike: 590, expiry, barrier: { type, level } }, SP500),
);

test.each([
  ['local-vol', { spot: -0.3, vol: 0.2 }],
  ['local-vol', { spot: 0.3, vol: -0.04, days: 10 }],
  ['sticky-strike', { spot: -0.3, vol: 0.05, rate: 0.03 }],
])('and they do under %s after %o', (name, shock) => {
  const underlying = shockedMarket(SP_BARRIERS[0].underlying, dynamicsNamed(name), { ...NO_SHOCK, ...shock });
  expectAgreement(
    SP_BARRIERS.map(({ option }) => ({ option, underlying })),
    finely,
    3,
  );
});

test.each([{ vol: 1.5, volMode: 'relative' }, { vol: 0.3 }])(
  'where %o makes local volatility jump, the error is within what the manual says',
  (shift) => {
    const shock = { ...NO_SHOCK, spot: -0.25, rate: 0.03, ...shift };
    const market = shockedMarket(SP_BARRIERS[0].underlying, dynamicsNamed('sticky-delta'), shock);
    for (const { option } of SP_BARRIERS.filter(({ option }) => suitsBatch(option, market))) {
      const exact = finely(option, market);
      expectWithin(pde.value(option, market, STICKY_STRIKE).price, exact, 2e-4 * market.spot);
      expectWithin(barrierPrices([option], market)[0].price, exact, 2e-4 * market.spot);
      expectWithin(pde.value(option, market, { hurried: true }).price, exact, 2e-4 * market.spot);
    }
  },
);

test.each([0, 3])('a price does not depend on the others in its batch, with dividends of %d', (amount) => {
  const { underlying } = contractOn(
    { right: 'put', strike: 590, expiry: 1 },
    { ...SP500, dividends: quarterlyUntil(1.7, amount) },
  );
  const options = SP_BARRIERS.map(({ option }) => option);
  const others = Array.from({ length: 130 }, (_, i) => ({ ...options[i % 4], strike: 530 + i }));
  const batch = [...options, options[1], ...others];
  expect(barrierPrices(batch, underlying)).toEqual(
    batch.map((option) => barrierPrices([option], underlying)[0]),
  );
});

test("a market's prices are the same after other markets' tables have displaced its own", () => {
  const { option, underlying } = contractOn(
    { right: 'put', strike: 590, expiry: 1, barrier: { type: 'down-out', level: 500 } },
    SP500,
  );
  const shocked = (vol) => shockedMarket(underlying, dynamicsNamed(), { ...NO_SHOCK, vol });
  const market = shocked(0.01);
  const first = barrierValues([option], market, 16);
  for (let i = 2; i < 10; i++) expect(barrierValues([option], shocked(i / 100), 16)).not.toEqual(first);
  expect(barrierValues([option], market, 16)).toEqual(first);
});

import { describe, expect, test } from 'vitest';
import { listedOption } from '../../../src/engine/instruments/instrument.ts';
import { auto } from '../../../src/engine/methods/auto.ts';
import { methodNamed } from '../../../src/engine/methods/methods.ts';
import { planMesh } from '../../../src/engine/methods/pde/mesh.ts';
import { extrapolate } from '../../../src/engine/methods/pde/convergence.ts';
import { pde } from '../../../src/engine/methods/pde/pde.ts';
import { solveBackward } from '../../../src/engine/methods/pde/solve.ts';
import { localVolAt } from '../../../src/engine/surface/local-vol.ts';
import { expectWithin } from '../../support/closeness.ts';
import { contractOn, seededContracts, STICKY_STRIKE } from '../../support/seeded-contracts.ts';
import { SP500 } from '../../support/surfaces.ts';

const FLAT = { smiles: false, curves: false, dividends: false };
const ANY_EXERCISE = ['european', 'american', 'bermudan'];
const priceOf = (option, underlying) => pde.value(option, underlying, STICKY_STRIKE).price;
const toleranceOf = ({ kind }) => (kind === 'digital' ? 5e-5 : 5e-3);

function expectHonestErrors(cases, exact) {
  const covered = cases.filter(({ option, underlying, text }) => {
    const { price, error } = pde.value(option, underlying, STICKY_STRIKE);
    const truth = exact(option, underlying);
    expectWithin(price, truth, toleranceOf(option), text);
    return Math.abs(price - truth) <= 3 * error + 1e-10;
  });
  expect(covered.length / cases.length).toBeGreaterThanOrEqual(0.95);
}

describe('the tolerance is met, and the error is within three times its estimate in 95% of', () => {
  const closedForm = (option, underlying) =>
    methodNamed('closed-form').value(option, underlying, STICKY_STRIKE).price;
  // Refinements that the method itself never takes, so that no two meshes share their nodes.
  const finer = (option, underlying) => {
    const mesh = planMesh(option, underlying);
    const solve = (refinement) =>
      solveBackward(option, underlying, mesh, refinement, (grid) => grid.valueAt(underlying.spot));
    return option.path ? extrapolate(solve(7), solve(14)) : extrapolate(solve(20), solve(40));
  };

  test.each([
    ['barriers', 150, { barriers: ['continuous'] }],
    ['digitals and one-touches', 100, { kinds: ['digital'], exercises: ['european', 'american'] }],
    ['lookbacks', 20, { kinds: ['lookback'], fixings: ['continuous'] }],
  ])('%s, against closed forms', (_, count, terms) =>
    expectHonestErrors(seededContracts(count, { ...FLAT, ...terms }), closedForm),
  );

  test.each([
    ['barriers with any exercise', 80, { exercises: ANY_EXERCISE, barriers: ['continuous', 'discrete'] }],
    [
      'Asians and lookbacks',
      20,
      {
        kinds: ['asian', 'lookback'],
        fixings: ['discrete'],
        exercises: ['european', 'american'],
        barriers: ['none', 'continuous'],
      },
    ],
  ])('%s, with smiles, curves and dividends, against finer meshes', (_, count, terms) =>
    expectHonestErrors(seededContracts(count, terms), finer),
  );
});

test('the table of local volatility keeps barriers on the S&P smile within the tolerance', () => {
  const data = SP500;
  const cases = [0.05, 0.3, 1.1, 4].flatMap((expiry) =>
    [
      ['down-out', 'put', 500],
      ['up-out', 'call', 680],
      ['down-in', 'call', 570],
    ].map(([type, right, level]) =>
      contractOn({ right, strike: 590, expiry, barrier: { type, level } }, data),
    ),
  );
  for (const { option, underlying } of cases) {
    expectWithin(
      priceOf(option, underlying),
      pde.value(option, underlying, { tolerance: 5e-6 }).price,
      5e-5 * 590,
      JSON.stringify(option),
    );
  }
});

test('a knock-in and its knock-out add up to the plain option, whatever its kind', () => {
  const terms = { kinds: ['vanilla', 'digital', 'asian', 'lookback'], barriers: ['continuous', 'discrete'] };
  for (const { option, underlying, text } of seededContracts(24, terms)) {
    const [knockIn, knockOut] = ['in', 'out'].map((knock) =>
      priceOf({ ...option, barrier: { ...option.barrier, knock, rebate: 0 } }, underlying),
    );
    expectWithin(
      knockIn + knockOut,
      priceOf({ ...option, barrier: undefined }, underlying),
      toleranceOf(option),
      text,
    );
  }
});

test('a Bermudan lies between the European and the American', () => {
  for (const { option, underlying, text } of seededContracts(30, { exercises: ['bermudan'] })) {
    const [european, bermudan, american] = ['european', 'bermudan', 'american'].map((exercise) =>
      priceOf({ ...option, exercise }, underlying),
    );
    expect(Math.min(bermudan - european, american - bermudan), text).toBeGreaterThan(-2e-3);
  }
});

test('local volatility reprices the Europeans that it came from, through curves and cash dividends', () => {
  for (const { option: written, underlying, text } of seededContracts(80, {})) {
    // A smile's fat tail can take spot below a dividend, which then pays less. That lowers every put, and
    // no flat volatility knows of it, so with dividends the call is the one to compare.
    const option = underlying.carry.dividends.length > 0 ? { ...written, sign: 1 } : written;
    const { price, error } = pde.value(option, underlying, STICKY_STRIKE);
    const miss = Math.abs(price - auto.value(option, underlying, { tolerance: 1e-6 }).price);
    expect(miss, text).toBeLessThan(1e-3);
    expect(miss, text).toBeLessThan(3 * error + 1e-4);
  }
});

test("SABR with no volatility of volatility gives back the CEV model's local volatility", () => {
  const { underlying } = contractOn(
    { kind: 'stock' },
    { rate: 0, vol: { sabr: { alpha: 2, beta: 0.5, rho: 0, nu: 0 } } },
  );
  for (const level of [70, 100, 140])
    expectWithin(localVolAt(underlying, 0.5)(level), 2 / Math.sqrt(level), 2e-5);
});

test('the exercise boundary of a long put nears that of the perpetual one', () => {
  const { underlying } = contractOn({ kind: 'stock' }, { rate: 0.1, vol: 0.2 });
  const ranges = pde.value(listedOption(-1, 100, 30, 'american'), underlying, STICKY_STRIKE).boundary();
  expect(ranges[0].low).toBe(0);
  expectWithin(ranges[0].high, 500 / 6, 0.3);
  // Near expiry the boundary is about σ√(τ·ln(σ²/(8πr²τ))) below the strike.
  const left = 30 - ranges.at(-2).years;
  expectWithin(ranges.at(-2).high, 100 - 20 * Math.sqrt(left * Math.log(0.5 / (Math.PI * left))), 1);
});

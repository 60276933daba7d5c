import { describe, expect, test } from 'vitest';
import { kernels, scratch, scratchCopy, withScratch } from '../../../src/engine/kernels/kernels.ts';
import { Random } from '../../../src/engine/math/random.ts';
import { closedForm } from '../../../src/engine/methods/analytic/closed-form.ts';
import { monteCarlo } from '../../../src/engine/methods/monte-carlo/monte-carlo.ts';
import { pde } from '../../../src/engine/methods/pde/pde.ts';
import { bumpedGreeks } from '../../../src/engine/risk/greeks.ts';
import { contractOn, disagreements, seededContracts, STICKY_STRIKE } from '../../support/seeded-contracts.ts';

const MARKET = { rate: 0.05, dividendYield: 0.02, vol: 0.25 };
const PUT = { right: 'put', strike: 100, expiry: 1 };
const SLOW = 600_000;

function value(method, position, market = {}, settings = {}) {
  const { option, underlying } = contractOn(position, { ...MARKET, ...market });
  return method.value(option, underlying, { ...STICKY_STRIKE, ...settings });
}

/** xoshiro128++ in whole numbers of any size. */
function plainUniforms(words) {
  let [a, b, c, d] = words.map(BigInt);
  const low = (word) => BigInt.asUintN(32, word);
  const rotate = (word, bits) => low((word << bits) | (word >> (32n - bits)));
  return () => {
    const result = low(rotate(low(a + d), 7n) + a);
    [a, b, c, d] = [a ^ d ^ b, b ^ c ^ a, c ^ a ^ low(b << 9n), rotate(d ^ b, 11n)];
    return (Number(result) + 0.5) / 2 ** 32;
  };
}

describe('the kernels match plain arithmetic', () => {
  test('for normal numbers', () => {
    const random = new Random(3);
    const words = Array.from({ length: 16 }, () => random.word());
    const lanes = [0, 1, 2, 3].map((lane) => plainUniforms(words.filter((_, i) => i % 4 === lane)));
    const expected = Array.from({ length: 200 }).flatMap(() => {
      const uniforms = lanes.map((next) => next());
      const polar = [0, 1].map((i) => [
        Math.sqrt(-2 * Math.log(uniforms[i])),
        2 * Math.PI * (uniforms[i + 2] - 0.5),
      ]);
      return [Math.sin, Math.cos].flatMap((wave) => polar.map(([radius, angle]) => radius * wave(angle)));
    });
    withScratch(() => {
      const [state, normals] = [scratch(8), scratch(800)];
      new Uint32Array(state.buffer, state.byteOffset, 16).set(words);
      for (const half of [0, 1])
        kernels.drawNormals(state.byteOffset, 400, normals.subarray(400 * half).byteOffset);
      expect([...normals]).toEqual(expected.map((normal) => expect.closeTo(normal, 9)));
    });
  });

  test('for a step and its bridge', () => {
    const random = new Random(4);
    const [pairs, years, logGrowth] = [50, 0.1, 0.003];
    withScratch(() => {
      const draw = (length, low, high) =>
        scratchCopy(Array.from({ length }, () => random.uniform(low, high)));
      const [table, from, normals, uniforms] = [
        draw(5, 0.01, 0.2),
        draw(100, 3.5, 5.5),
        draw(50, -3, 3),
        draw(50, 0, 1),
      ];
      const [variances, to, lows] = [scratch(100), scratch(100), scratch(100)];
      const at = (...rows) => rows.map((row) => row.byteOffset);
      kernels.lookUpVariances(pairs, ...at(from, table), 5, 4, 0.25, variances.byteOffset);
      kernels.stepPaths(pairs, years, logGrowth, ...at(variances, normals, from, to));
      kernels.bridgeExtremes(pairs, -1, years, ...at(variances, uniforms, from, to, lows));
      from.forEach((start, p) => {
        const position = Math.min(Math.max((start - 4) / 0.25, 0), 4);
        const cell = Math.min(Math.floor(position), 3);
        const variance = years * (table[cell] + (position - cell) * (table[cell + 1] - table[cell]));
        const end =
          start + logGrowth - variance / 2 + Math.sqrt(variance) * normals[p >> 1] * (p % 2 ? -1 : 1);
        expect(to[p]).toBeCloseTo(end, 8);
        const chanceOfLower = Math.exp((-2 * (start - lows[p]) * (end - lows[p])) / variance);
        expect(chanceOfLower).toBeCloseTo(p % 2 ? uniforms[p >> 1] : 1 - uniforms[p >> 1], 7);
        expect(lows[p]).toBeLessThan(Math.min(start, end));
      });
    });
  });
});

test('is within three errors of the PDE on 95% of seeded contracts of every kind', { timeout: SLOW }, () => {
  const cases = seededContracts(40, {
    kinds: ['vanilla', 'digital', 'asian', 'lookback'],
    exercises: ['european', 'european', 'american', 'bermudan'],
    barriers: ['none', 'continuous', 'discrete'],
  });
  const misses = disagreements(monteCarlo, cases);
  expect(misses.length, misses.join('\n')).toBeLessThanOrEqual(2);
});

test.each([
  ['a barrier', { ...PUT, barrier: { type: 'down-out', level: 80 } }],
  ['a lookback', { ...PUT, kind: 'lookback' }],
])('the bridge prices %s in a single step', (_name, position) => {
  const { price } = value(monteCarlo, position, {}, { steps: 1 });
  expect(price / value(closedForm, position).price).toBeCloseTo(1, 2);
});

test('an American with one step is a European, and its error says so', () => {
  const american = { ...PUT, exercise: 'american' };
  const { price, error } = value(monteCarlo, american, {}, { steps: 1 });
  expect(price).toBeCloseTo(value(closedForm, PUT).price, 1);
  expect(error).toBeGreaterThan(0.8 * (value(pde, american).price - price));
});

test('an American deep in the money is worth exactly its payoff', () => {
  expect(value(monteCarlo, { ...PUT, exercise: 'american', strike: 200 }).price).toBe(100);
});

test('repeats itself, and a tolerance buys more paths or a warning', () => {
  const usual = value(monteCarlo, PUT);
  expect(value(monteCarlo, PUT).price).toBe(usual.price);
  const finer = value(monteCarlo, PUT, {}, { tolerance: 1e-7 });
  expect(finer.error).toBeLessThan(usual.error / 2);
  expect(finer.warnings).toEqual([expect.stringContaining('above the tolerance')]);
});

test('a dividend larger than spot leaves a put its whole strike', () => {
  const { price } = value(monteCarlo, PUT, { dividends: [{ time: 0.5, amount: 1000 }] });
  expect(price).toBeCloseTo(100 * Math.exp(-0.05), 6);
});

test.each([
  ['a digital', { ...PUT, kind: 'digital', strike: 85 }],
  ['an American', { ...PUT, exercise: 'american' }],
])("the Greeks of %s are within a tenth of the PDE's", { timeout: SLOW }, (_name, position) => {
  const { option, underlying } = contractOn(position, MARKET);
  const [ours, theirs] = [monteCarlo, pde].map((method) =>
    bumpedGreeks(option, underlying, STICKY_STRIKE.dynamics, method.value(option, underlying, STICKY_STRIKE)),
  );
  for (const greek in theirs) expect(Math.abs(ours[greek] / theirs[greek] - 1), greek).toBeLessThan(0.1);
});

test("the exercise boundary is near the PDE's", () => {
  const [ours, theirs] = [monteCarlo, pde].map((method) =>
    value(method, { ...PUT, exercise: 'american' })
      .boundary()
      .find(({ years }) => years > 0.7),
  );
  expect(ours.low).toBe(0);
  expect(Math.abs(ours.high - theirs.high)).toBeLessThan(3);
});

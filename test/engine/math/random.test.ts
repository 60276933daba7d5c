import { expect, test } from 'vitest';
import { normalCdf } from '../../../src/engine/math/normal.ts';
import { Random } from '../../../src/engine/math/random.ts';

test('a seed fixes the numbers', () => {
  const draw = (seed) => Array.from({ length: 5 }, Random.prototype.word, new Random(seed));
  expect(draw(7)).toEqual(draw(7));
  expect(draw(7)).not.toEqual(draw(8));
});

test.each([
  ['uniforms', (random) => random.uniform()],
  ['normals', (random) => normalCdf(random.normal())],
])('%s pass the Kolmogorov-Smirnov test at 1%%', (_name, draw) => {
  const random = new Random(0);
  const sorted = Float64Array.from({ length: 100_000 }, () => draw(random)).sort();
  const distance = sorted.reduce((most, x, i) => Math.max(most, Math.abs(x - (i + 0.5) / sorted.length)), 0);
  expect(distance * Math.sqrt(sorted.length)).toBeLessThan(1.63);
});

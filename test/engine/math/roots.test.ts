import { expect, test } from 'vitest';
import { evenlySpaced } from '../../../src/engine/math/collections.ts';
import { findAllRoots, findMinimum, findRoot } from '../../../src/engine/math/roots.ts';

test('finds a smooth root in few calls, from either end', () => {
  let calls = 0;
  expect(findRoot((x) => (calls++, x ** 3 - 2), 0, 10)).toBeCloseTo(Math.cbrt(2), 11);
  expect(calls).toBeLessThan(16);
  expect(findRoot(Math.cos, 3, 0)).toBeCloseTo(Math.PI / 2, 11);
});

test('closes in on a jump, and takes a root at an end', () => {
  expect(findRoot((x) => (x < 0.3 ? -1 : 1), 0, 1)).toBeCloseTo(0.3, 11);
  expect(findRoot((x) => x - 1, 0, 1)).toBe(1);
});

test('has no answer without a change of sign', () => {
  expect(findRoot((x) => x * x + 1, -1, 1)).toBeUndefined();
  expect(findRoot(() => NaN, -1, 1)).toBeUndefined();
});

test('finds a minimum', () => {
  expect(findMinimum(Math.cos, 1, 6, 1e-7)).toBeCloseTo(Math.PI, 6);
});

test('finds two roots that hide between neighbouring points', () => {
  const roots = findAllRoots((x) => (x - 0.41) * (x - 0.42) * (x - 3.5), evenlySpaced(-1, 5, 7));
  expect(roots).toEqual([0.41, 0.42, 3.5].map((root) => expect.closeTo(root, 10)));
});

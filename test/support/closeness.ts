import { expect } from 'vitest';

/** Unlike a check that the miss is not too large, this fails on NaN. */
export function expectWithin(actual, expected, tolerance, context = '') {
  expect(Math.abs(actual - expected), `${actual} against ${expected} ${context}`).toBeLessThanOrEqual(
    tolerance,
  );
}

export function logUniform(random, low, high) {
  return Math.exp(random.uniform(Math.log(low), Math.log(high)));
}

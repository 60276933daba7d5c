import { expect, it } from 'vitest';
import { parseTime, parseNumber } from '../../src/renderer/contract-form/typed-values.ts';

it('reads a typed number, and refuses one that could be read two ways', () => {
  expect(['-1,250.5', '+3', '.5', '7.'].map(parseNumber)).toEqual([-1250.5, 3, 0.5, 7]);
  for (const text of ['', '1,5', '0,250', '1.250,5', '12k', '0x10'])
    expect(() => parseNumber(text), text).toThrow(/not a number/);
});

it('takes a small number for years, and leaves anything else to be checked as a date', () => {
  expect(['0.5', '2y', '2024-09-20', '20240920'].map(parseTime)).toEqual([0.5, 2, '2024-09-20', '20240920']);
});

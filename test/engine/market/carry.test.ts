import { expect, test } from 'vitest';
import { Carry } from '../../../src/engine/market/carry.ts';
import { yearsFrom } from '../../../src/engine/market/dates.ts';
import { expectWithin } from '../../support/closeness.ts';

const AS_OF = '2024-03-01';
const rate = [
  { time: 2, rate: 0.05 },
  { time: '2025-03-01', rate: 0.03 },
];

test('dates count Actual/365 to the close, or to the open', () => {
  expect(yearsFrom(AS_OF, '2025-03-01')).toBe(1);
  expectWithin(yearsFrom(AS_OF, '2024-03-02', 'am'), 17.5 / 24 / 365, 1e-16);
  expect(() => yearsFrom(AS_OF, '2024-02-30')).toThrow(/not a date/);
});

test('a zero curve is log-linear in discount factors, in whatever order it is given', () => {
  const { rates } = Carry.fromData({ rate }, AS_OF);
  const expected = { 0.5: 0.015, 1: 0.03, 1.5: 0.065, 2: 0.1, 3: 0.17 };
  for (const [time, integral] of Object.entries(expected))
    expectWithin(rates.discount(+time), Math.exp(-integral), 1e-15);
});

test('a curve with one time twice is refused', () => {
  expect(() => Carry.fromData({ rate: [...rate, { time: 1, rate: 0.04 }] }, AS_OF)).toThrow(
    /rate: .*two points/,
  );
});

test('the forward loses each dividend with its interest, and time leaves it consistent', () => {
  const carry = Carry.fromData({ rate, dividendYield: 0.01, dividends: [{ time: 1, amount: 2 }] }, AS_OF);
  expectWithin(carry.forward(100, 2), (100 * Math.exp(0.02) - 2) * Math.exp(0.06), 1e-12);
  for (const years of [0.5, 1, 1.5]) {
    expectWithin(
      carry.moved(years).forward(carry.forward(100, years), 2 - years),
      carry.forward(100, 2),
      1e-12,
    );
  }
});

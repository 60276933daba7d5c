import { expect, it } from 'vitest';
import { contractOf, draftOf } from '../../src/renderer/contract-form/contract-draft.ts';
import { regularTimes } from '../../src/renderer/contract-form/schedules.ts';
import { parseTime, parseNumber } from '../../src/renderer/contract-form/typed-values.ts';

it('reads a typed number, and refuses one that could be read two ways', () => {
  expect(['-1,250.5', '+3', '.5', '7.'].map(parseNumber)).toEqual([-1250.5, 3, 0.5, 7]);
  for (const text of ['', '1,5', '0,250', '1.250,5', '12k', '0x10'])
    expect(() => parseNumber(text), text).toThrow(/not a number/);
});

it('takes a small number for years, and leaves anything else to be checked as a date', () => {
  expect(['0.5', '2y', '2024-09-20', '20240920'].map(parseTime)).toEqual([0.5, 2, '2024-09-20', '20240920']);
});

it('gives back every term of a contract that is opened in the form', () => {
  const plain = { underlying: 'X', right: 'put', settlement: 'am', expiry: '2025-03-21' };
  const contracts = [
    { underlying: 'X', kind: 'stock' },
    { ...plain, kind: 'digital', exercise: 'american', strike: 1e-7 },
    {
      ...plain,
      kind: 'lookback',
      exercise: 'european',
      observed: [104.5],
      barrier: { type: 'up-in', level: 120, touched: true },
    },
    {
      ...plain,
      kind: 'asian',
      strike: 1250.5,
      exercise: 'bermudan',
      exerciseTimes: [1 / 3, '2025-01-10T12:30'],
      fixings: [-0.25, 0, '2025-03-21'],
      observed: [98],
      barrier: { type: 'double-out', lower: 80, upper: 1300, rebate: 2, monitoring: ['2024-12-20', 0.9] },
    },
  ];
  expect(contracts.map((contract) => contractOf(draftOf(contract)))).toEqual(contracts);
});

it('never reads a decimal comma in a list as two entries', () => {
  const draft = draftOf({ underlying: 'X', kind: 'lookback', right: 'call', expiry: 1 });
  expect(() => contractOf({ ...draft, observed: '98,5' })).toThrow(/Observed: "98,5" is not a number/);
  expect(contractOf({ ...draft, fixings: '2024-05-01,2024-06-03, 0.5' }).fixings).toEqual([
    '2024-05-01',
    '2024-06-03',
    0.5,
  ]);
});

it('counts a schedule back from the expiry, on weekdays after today', () => {
  expect(regularTimes('2024-01-31', '2024-05-31', 'Monthly')).toEqual([
    '2024-02-29',
    '2024-03-29',
    '2024-04-30',
    '2024-05-31',
  ]);
  expect(regularTimes('2024-02-29', '2024-03-05', 'Daily')).toEqual([
    '2024-03-01',
    '2024-03-04',
    '2024-03-05',
  ]);
  expect(regularTimes('2024-01-31', 0.75, 'Quarterly')).toEqual([0.25, 0.5, 0.75]);
});

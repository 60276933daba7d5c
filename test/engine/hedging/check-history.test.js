import { expect, it } from 'vitest';
import { checkHistory } from '../../../src/engine/hedging/history/check-history.ts';
import { isUsHoliday, isWeekend } from '../../../src/engine/market/holidays.ts';
import { addDays } from '../../../src/engine/market/dates.ts';

function day(date, spot, more = {}) {
  const fit = { date, spot, paritySpot: spot, insideSpread: 1 };
  return {
    date,
    source: `${date}.csv`,
    spot,
    volume: 100,
    fingerprint: date,
    beforeExpiry: false,
    fit,
    ...more,
  };
}

it.each([
  [2019, '01-01 01-21 02-18 04-19 05-27 07-04 09-02 11-28 12-25'],
  [2021, '01-01 01-18 02-15 04-02 05-31 07-05 09-06 11-25 12-24'],
  [2022, '01-17 02-21 04-15 05-30 06-20 07-04 09-05 11-24 12-26'],
  [2024, '01-01 01-15 02-19 03-29 05-27 06-19 07-04 09-02 11-28 12-25'],
])("knows the exchange's holidays of %s", (year, expected) => {
  const dates = Array.from({ length: 365 }, (_, i) => addDays(`${year}-01-01`, i));
  expect(
    dates
      .filter((date) => !isWeekend(date) && isUsHoliday(date))
      .map((date) => date.slice(5))
      .join(' '),
  ).toBe(expected);
});

it('finds each oddity, whatever the order of the files', () => {
  const snapshots = [
    day('2019-05-23', 100),
    day('2019-05-24', 101),
    day('2019-05-27', 101),
    day('2019-05-28', 101),
    day('2019-05-30', 102, { close: 103 }),
    day('2019-05-30', 102, { statedDate: '2019-05-31' }),
    day('2019-06-03', 102, { fingerprint: '2019-05-30' }),
    day('2019-06-04', 103, { volume: 5 }),
    day('2019-06-05', 103, { fit: { problem: 'No quotes.' } }),
    day('2019-06-06', 52, { time: '11:30' }),
  ];
  const { days, findings } = checkHistory(snapshots);
  expect(days.map(({ date }) => date.slice(5))).toEqual([
    '05-23',
    '05-24',
    '05-28',
    '05-30',
    '06-04',
    '06-06',
  ]);
  expect(findings.map(({ date, kind }) => `${date.slice(5)} ${kind}`).join(', ')).toBe(
    '05-27 repeat, 05-27 holiday, 05-29 missing, 05-30 intraday, 05-31 repeat, 05-31 missing, 06-03 repeat, 06-03 missing, ' +
      '06-04 intraday, 06-05 unfitted, 06-05 missing, 06-06 intraday, 06-06 jump',
  );
  expect(checkHistory(snapshots.toReversed())).toEqual({ days, findings });
});

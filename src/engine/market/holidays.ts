import { addDays, weekday } from './dates.ts';

const [SUNDAY, MONDAY, THURSDAY, SATURDAY] = [0, 1, 4, 6];

/** Days of mourning and storms. */
const UNPLANNED = [
  '2001-09-11',
  '2001-09-12',
  '2001-09-13',
  '2001-09-14',
  '2004-06-11',
  '2007-01-02',
  '2012-10-29',
  '2012-10-30',
  '2018-12-05',
  '2025-01-09',
];

export function isWeekend(date: string): boolean {
  return [SATURDAY, SUNDAY].includes(weekday(date));
}

function firstFrom(date: string, day: number): string {
  return addDays(date, (day - weekday(date) + 7) % 7);
}

function observed(date: string): string {
  return addDays(date, { [SATURDAY]: -1, [SUNDAY]: 1 }[weekday(date)] ?? 0);
}

/** Easter is the Sunday after the paschal full moon, which this finds for 1900 to 2199. */
function goodFriday(year: number): string {
  const cycle = year % 19;
  const age = (19 * cycle + 24) % 30;
  const fullMoon = addDays(`${year}-03-21`, age === 29 || (age === 28 && cycle > 10) ? age - 1 : age);
  return addDays(firstFrom(addDays(fullMoon, 1), SUNDAY), -2);
}

/** Whether the New York exchanges are shut on this weekday. */
export function isUsHoliday(date: string): boolean {
  const year = Number(date.slice(0, 4));
  const fixed = ['01-01', '07-04', '12-25', ...(year >= 2022 ? ['06-19'] : [])];
  const mondays = ['02-15', '05-25', '09-01', ...(year >= 1998 ? ['01-15'] : [])];
  return [
    ...fixed.map((day) => observed(`${year}-${day}`)),
    ...mondays.map((day) => firstFrom(`${year}-${day}`, MONDAY)),
    firstFrom(`${year}-11-22`, THURSDAY),
    goodFriday(year),
    ...UNPLANNED,
  ].includes(date);
}

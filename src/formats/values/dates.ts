import { addDays, isIsoTime, weekday } from '../../engine/market/dates.ts';
import type { Cell } from './cell.ts';

export type DateOrder = 'mdy' | 'dmy';

/** What a cell means, as YYYY-MM-DD, under each order that it fits. `03/04/2024` fits both, differently. */
export type DateReadings = Partial<Record<DateOrder, string>>;

/** English, then French, German, Spanish, Italian and Dutch where they differ. */
const MONTH_NAMES = [
  'january janvier januar enero gennaio januari',
  'february fevrier februar febrero febbraio februari',
  'march mars marz mrz marzo maart mrt',
  'april avril abril aprile',
  'may mai mayo maggio mei',
  'june juin juni junio giugno',
  'july juillet juli julio luglio',
  'august aout agosto augustus',
  'september septembre septiembre settembre',
  'october octobre oktober octubre ottobre',
  'november novembre noviembre',
  'december decembre dezember diciembre dicembre',
].map((names) => names.split(' '));

const LONGEST_DATE = 64;
const EXCEL_EPOCH = '1899-12-30';
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const CLOCK = /(?:t|,? (?:at |@ )?|:)\d{1,2}:\d{2}.*$/;
const YEAR_FIRST = /^(\d{4})([-/. ]?)(\d{1,2})\2(\d{1,2})$/;
const YEAR_LAST = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d{2})$/;
const NAMED_MONTH = [
  /^(?<day>\d{1,2})(?:st|nd|rd|th|\.)?[-/ ]?(?<month>[a-z]{3,10})\.?,?[-/ ]?'?(?<year>\d{4}|\d{2})$/,
  /^(?<month>[a-z]{3,10})\.?[-/ ]?(?<day>\d{1,2})(?:st|nd|rd|th)?(?:, ?|[-/ ]|(?='))'?(?<year>\d{4}|\d{2})$/,
  /^(?<year>\d{4})[-/ ]?(?<month>[a-z]{3,10})[-/ ]?(?<day>\d{1,2})$/,
];
const DATE_IN_TEXT =
  /(?<![\da-z])(?:\d{4}([-/._]?)\d\d\1\d\d|\d\d?([-/.])\d\d?\2(?:\d{4}|\d\d)|\d\d?[- ]?[a-z]{3,9}[- ]?(?:\d{4}|\d\d)|[a-z]{3,9}\.? \d\d?,? \d{4})(?!\d)/gi;

/** 1 for January. Any start of a name will do, if no other month shares it. */
export function monthNumber(name: string): number | undefined {
  const start = name.toLowerCase();
  const months = MONTH_NAMES.flatMap((names, i) =>
    names.some((full) => full.startsWith(start)) ? [i + 1] : [],
  );
  return months.length === 1 ? months[0] : undefined;
}

/** YYYY-MM-DD, if there is such a day. Two-digit years run from 1960 to 2059. */
export function calendarDate(year: Cell, month: Cell | undefined, day: Cell): string | undefined {
  const given = Number(year);
  const fullYear = given >= 100 ? given : given + (given < 60 ? 2000 : 1900);
  const date = [fullYear, month, day].map((part) => String(part).padStart(2, '0')).join('-');
  return fullYear >= 1800 && fullYear < 2200 && isIsoTime(date) ? date : undefined;
}

/** Excel's serial days, or Unix time in seconds down to nanoseconds. Their ranges do not overlap. */
function dateOfCount(count: number): string | undefined {
  if (count >= 10_000 && count < 80_000) return addDays(EXCEL_EPOCH, Math.floor(count));
  const seconds = [1, 1e3, 1e6, 1e9].map((unit) => count / unit).find((value) => value >= 3e8 && value < 4e9);
  return seconds === undefined ? undefined : addDays('1970-01-01', Math.floor(seconds / 86_400));
}

function unambiguousDate(text: string): string | undefined {
  const [, year, separator, month, day] = YEAR_FIRST.exec(text) ?? [];
  if (separator || (year && text.length === 8)) return calendarDate(year, month, day);
  if (/^\d+([.,]\d+)?(e\+?\d+)?$/.test(text)) return dateOfCount(Number(text.replace(',', '.')));
  const named = NAMED_MONTH.map((pattern) => pattern.exec(text)?.groups).find(Boolean);
  return named && calendarDate(named.year, monthNumber(named.month), named.day);
}

/** A weekday before the date and a time of day after it are passed over. */
export function dateReadings(cell: Cell): DateReadings {
  const raw = String(cell);
  if (raw.length > LONGEST_DATE) return {};
  const text = raw
    .toLowerCase()
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(WEEKDAY, '')
    .replace(CLOCK, '');
  const [, first, , second, year] = YEAR_LAST.exec(text) ?? [];
  if (year) return { mdy: calendarDate(year, first, second), dmy: calendarDate(year, second, first) };
  const date = unambiguousDate(text);
  return { mdy: date, dmy: date };
}

export function isDate(cell: Cell): boolean {
  const { mdy, dmy } = dateReadings(cell);
  return (mdy ?? dmy) !== undefined;
}

/** The dates within a title or a file's name, as they are spelled there. */
export function datesIn(text: string): string[] {
  return (text.match(DATE_IN_TEXT) ?? []).map((found) => found.replaceAll('_', '-')).filter(isDate);
}

/** The first time of day in a text, as HH:MM. */
export function timeOfDay(cell: Cell): string | undefined {
  const [, hours, minutes, half] = /(?<!\d)(\d\d?):(\d\d)(?::[\d.]+)? ?([ap]m)?/i.exec(String(cell)) ?? [];
  if (!hours) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : Number(hours);
  return `${String(hour).padStart(2, '0')}:${minutes}`;
}

/** The date itself, or the Friday before a Saturday or Sunday. */
export function lastWeekday(date: string): string {
  const sinceFriday = (weekday(date) + 2) % 7;
  return sinceFriday <= 2 ? addDays(date, -sinceFriday) : date;
}

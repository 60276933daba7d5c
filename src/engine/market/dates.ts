import { InputError } from '../input-error.ts';
import { countAtOrBelow } from '../math/interpolation.ts';

/** `YYYY-MM-DD` (that day's close), `YYYY-MM-DDTHH:MM` on the exchange's clock, or years from `asOf`. */
export type Time = string | number;

/** Whether an option settles on the opening or the closing price of its last day. */
export type Settlement = 'am' | 'pm';

export const DAYS_PER_YEAR = 365;

/** Times closer than this, about 30 ms, are one instant: it absorbs the rounding of day counts. */
export const SAME_INSTANT = 1e-9;

const MS_PER_DAY = 86_400_000;
const CLOCK_HOURS: Record<Settlement, number> = { am: 9.5, pm: 16 };
const ISO_TIME = /^(\d{4}-\d{2}-\d{2})(?:T([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?)?$/;

/** Whole days since 1970, and the hour if the text gives one. */
function parse(text: string): { day: number; hours: number | undefined } | undefined {
  const match = ISO_TIME.exec(text);
  if (!match) return undefined;
  const [, date, hours, minutes, seconds = '0'] = match;
  const day = Date.parse(date) / MS_PER_DAY;
  // Date.parse rolls 30 February over into March.
  if (Number.isNaN(day) || isoDate(day) !== date) return undefined;
  return { day, hours: hours ? Number(hours) + Number(minutes) / 60 + Number(seconds) / 3600 : undefined };
}

function parseOrRefuse(text: string): { day: number; hours: number | undefined } {
  const parsed = parse(text);
  if (!parsed) throw new InputError(`"${text}" is not a date. Write it as YYYY-MM-DD.`);
  return parsed;
}

function isoDate(day: number): string {
  return new Date(day * MS_PER_DAY).toISOString().slice(0, 10);
}

export function isIsoTime(text: string): boolean {
  return parse(text) !== undefined;
}

export function addDays(date: string, days: number): string {
  return isoDate(parseOrRefuse(date).day + days);
}

/** Actual/365 years from `asOf` to `time`. `settlement` sets the hour of a bare date. */
export function yearsFrom(asOf: string, time: Time, settlement: Settlement = 'pm'): number {
  if (typeof time === 'number') return time;
  const start = parseOrRefuse(asOf);
  const end = parseOrRefuse(time);
  const hours = (end.hours ?? CLOCK_HOURS[settlement]) - (start.hours ?? CLOCK_HOURS.pm);
  return (end.day - start.day + hours / 24) / DAYS_PER_YEAR;
}

/** The calendar date on which a time falls. */
export function dateAt(asOf: string, years: number): string {
  const { day, hours = CLOCK_HOURS.pm } = parseOrRefuse(asOf);
  return isoDate(Math.floor(day + hours / 24 + years * DAYS_PER_YEAR));
}

/** Whether `time` is one of the rising `times`. */
export function fallsOn(times: readonly number[] | undefined, time: number): boolean {
  return !!times && times[countAtOrBelow(times, time + SAME_INSTANT) - 1] >= time - SAME_INSTANT;
}

/** The moment at which an expiry settles, as a time that needs no `settlement` beside it. */
export function settlementTime(expiry: string, settlement: Settlement = 'pm'): string {
  return settlement === 'am' && !expiry.includes('T') ? `${expiry}T09:30` : expiry;
}

/** 0 for Sunday. */
export function weekday(date: string): number {
  return new Date(date).getUTCDay();
}

/** Whether HH:MM is too early to pass for the close. Midnight stands for no time at all. */
export function isIntraday(time: string): boolean {
  return time > '00:00' && time < '15:45';
}

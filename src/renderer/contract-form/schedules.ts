import { daysAfter, monthsBefore } from '../values/days.ts';

export const FREQUENCIES = {
  Daily: { perYear: 252, days: 1 },
  Weekly: { perYear: 52, days: 7 },
  Monthly: { perYear: 12, months: 1 },
  Quarterly: { perYear: 4, months: 3 },
};
export type Frequency = keyof typeof FREQUENCIES;

/** A Saturday or Sunday becomes the Friday before. Holidays are not known. */
function weekdayAtOrBefore(date: string): string {
  return daysAfter(date, -({ 6: 1, 0: 2 }[new Date(date).getUTCDay()] ?? 0));
}

/** Rising times after `today`, counted back from the expiry, and written as it is: dates or years. */
export function regularTimes(
  today: string,
  expiry: string | number,
  frequency: Frequency,
): (string | number)[] {
  const step = FREQUENCIES[frequency];
  if (typeof expiry === 'number') {
    const count = Math.max(Math.ceil(expiry * step.perYear - 1e-3), 1);
    const earlier = Array.from({ length: count - 1 }, (_, i) => expiry - (count - 1 - i) / step.perYear);
    return [...earlier.map((years) => Number(years.toFixed(6))), expiry];
  }
  const last = expiry.slice(0, 10);
  if (!/^\d{4}-\d\d-\d\d$/.test(last) || Number.isNaN(Date.parse(last)))
    throw new Error('Give the expiry first, as YYYY-MM-DD or in years.');
  const dates = new Set([expiry]);
  for (let back = 1; ; back++) {
    const date = weekdayAtOrBefore(
      'days' in step ? daysAfter(last, -back * step.days) : monthsBefore(last, back * step.months),
    );
    if (date <= today.slice(0, 10)) return [...dates].reverse();
    dates.add(date);
  }
}

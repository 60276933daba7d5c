import { DAYS_PER_YEAR } from '../../engine/market/dates.ts';
import { spelledAs, type Cell } from './cell.ts';

const parseUnit = spelledAs({
  day: 'd day days j jour jours tage',
  week: 'w wk wks week weeks sem woche wochen',
  month: 'm mo mos mth mths month months mois monat monate',
  year: 'y yr yrs year years a an ans jahr jahre',
});
const PER_YEAR = { day: DAYS_PER_YEAR, week: DAYS_PER_YEAR / 7, month: 12, year: 1 };

/** The years in `1W`, `3 Mo`, `1.5Y` or `O/N`. A month is a twelfth of a year. */
export function parseTenor(cell: Cell): number | undefined {
  if (/^o\/?n$/i.test(String(cell))) return 1 / DAYS_PER_YEAR;
  const [, count, word] = /^(\d{1,5}(?:[.,]\d{1,9})?)[- ]?([a-z]{1,6})\.?$/i.exec(String(cell)) ?? [];
  const unit = word ? parseUnit(word) : undefined;
  return unit && Number(count.replace(',', '.')) / PER_YEAR[unit];
}

/** How many of the bare numbers under a heading such as "Days" or "Expiry (months)" make a year. */
export function unitsPerYear(heading: string): number {
  const unit = /(?<![a-z])(?:(day|week|month)s|days?to|dte)/i.exec(heading);
  return unit ? PER_YEAR[parseUnit(unit[1] ?? 'day') ?? 'day'] : 1;
}

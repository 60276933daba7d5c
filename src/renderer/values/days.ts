const MS_PER_DAY = 86_400_000;

/** Whole days since 1970. A time of day is ignored. */
export function dayOf(date: string): number {
  return Date.parse(date.slice(0, 10)) / MS_PER_DAY;
}

export function dateOf(day: number): string {
  return new Date(Math.round(day) * MS_PER_DAY).toISOString().slice(0, 10);
}

export function daysAfter(date: string, days: number): string {
  return dateOf(dayOf(date) + days);
}

/** A day that the month lacks becomes its last. */
export function monthsBefore(date: string, months: number): string {
  const [year, month, day] = date.split('-').map(Number);
  return dateOf(
    Math.min(Date.UTC(year, month - 1 - months, day), Date.UTC(year, month - months, 0)) / MS_PER_DAY,
  );
}

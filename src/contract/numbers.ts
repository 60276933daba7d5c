// How numbers are written, on the screens and the command line alike.
// Formats are made when first used, since loading the locale's data would slow every process's start.

const formats = new Map<number, Intl.NumberFormat>();

/** With thousands separators, and no minus sign on what rounds to zero. */
export function fixed(value: number, decimals: number): string {
  let format = formats.get(decimals);
  if (!format) {
    const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
    format = new Intl.NumberFormat('en-US', { ...digits, signDisplay: 'negative' });
    formats.set(decimals, format);
  }
  return format.format(value);
}

export function largestSize(amounts: readonly number[]): number {
  return amounts.reduce((most, amount) => Math.max(most, Math.abs(amount)), 0);
}

/** Enough decimals to show four figures of the largest of some amounts of money. */
export function moneyDecimals(amounts: readonly number[]): number {
  const largest = largestSize(amounts);
  if (largest >= 1000 || largest === 0) return 0;
  return largest >= 10 ? 2 : 4;
}

/** A signed change, without the noise of binary fractions: 0.07 × 100 is `+7`. */
export function signed(value: number): string {
  return `${value > 0 ? '+' : ''}${Number(value.toPrecision(10))}`;
}

let threeFigures: Intl.NumberFormat | undefined;

/** For where there is little room: -1,234,567 is `-1.23M`. */
export function compact(value: number): string {
  threeFigures ??= new Intl.NumberFormat('en-US', {
    notation: 'compact',
    maximumSignificantDigits: 3,
    signDisplay: 'negative',
  });
  return threeFigures.format(Number(value.toFixed(4)));
}

export function counted(count: number, noun: string): string {
  return `${fixed(count, 0)} ${noun}${count === 1 ? '' : 's'}`;
}

/** An interval of decimals, in percent. */
export function percentRange(interval: readonly [number, number] | undefined): string {
  return interval ? interval.map((end) => fixed(100 * end, 1)).join(' to ') : 'too few days';
}

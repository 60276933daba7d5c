import { blackVega, impliedDeviation } from '../../math/black.ts';

/** A European option's price, and what Black's formula needs beside it. `sign` is 1 for a call, −1 for a put. */
export interface BlackQuote {
  readonly price: number;
  readonly sign: number;
  readonly forward: number;
  readonly strike: number;
  readonly discount: number;
  readonly years: number;
}

export type NoVolReason =
  | 'expired'
  | 'below intrinsic value'
  | 'no time value'
  | 'above the highest possible price'
  | 'too insensitive to volatility';

export type ImpliedVol = { vol: number; reason?: undefined } | { vol?: undefined; reason: NoVolReason };

/** The last digit of a price may move its volatility by this share at most. */
const LOOSEST = 1e-3;

/** The volatility that gives a price, or why the price does not determine one. */
export function impliedVol({ price, sign, forward, strike, discount, years }: BlackQuote): ImpliedVol {
  if (years <= 0) return { reason: 'expired' };
  const intrinsic = Math.max(sign * (forward - strike), 0);
  const timeValue = price / discount - intrinsic;
  const rounding = 2 * Number.EPSILON * (intrinsic > 0 ? Math.max(forward, strike) : Math.abs(timeValue));
  if (timeValue < -rounding) return { reason: 'below intrinsic value' };
  if (timeValue <= Math.max(rounding, 1e-300)) return { reason: 'no time value' };
  if (!(timeValue < Math.min(forward, strike))) return { reason: 'above the highest possible price' };
  const deviation = impliedDeviation(timeValue, forward, strike);
  // Vega is worth checking only where rounding is a noticeable part of the distance to a bound.
  const close = rounding > 1e-6 * Math.min(timeValue, Math.min(forward, strike) - timeValue);
  if (close && rounding > LOOSEST * deviation * blackVega(forward, strike, deviation)) {
    return { reason: 'too insensitive to volatility' };
  }
  return { vol: deviation / Math.sqrt(years) };
}

import type { Time } from './dates.ts';

/** A flat continuously compounded rate, or a zero curve that is log-linear in discount factors. */
export type RateData = number | readonly { readonly time: Time; readonly rate: number }[];

export interface DividendData {
  /** The ex-date. */
  readonly time: Time;
  readonly amount: number;
}

/** `vols[i][j]` belongs to `expiries[i]` and `strikes[j]`; `null` is a gap. */
export interface GridData {
  readonly expiries: readonly Time[];
  readonly strikes: readonly number[];
  readonly vols: readonly (readonly (number | null)[])[];
}

export interface SabrParameters {
  readonly alpha: number;
  readonly beta: number;
  readonly rho: number;
  readonly nu: number;
}

/**
 * Total variance as a cubic B-spline in u = asinh(k / scale), where k is log forward moneyness.
 * `variances[i][j]` is the coefficient of `expiries[i]` at u = start + j × step.
 */
export interface SplineData {
  readonly scale: number;
  readonly start: number;
  readonly step: number;
  readonly expiries: readonly Time[];
  readonly variances: readonly (readonly number[])[];
}

export type VolData = number | GridData | { readonly sabr: SabrParameters } | { readonly spline: SplineData };

export interface UnderlyingData {
  readonly spot: number;
  readonly rate: RateData;
  /** Includes the cost of borrowing the stock. */
  readonly dividendYield?: RateData;
  readonly dividends?: readonly DividendData[];
  readonly vol: VolData;
}

export interface ExchangeRates {
  /** The currency of every total. */
  readonly currency: string;
  /** What one unit of each other currency is worth in it. */
  readonly rates: Readonly<Record<string, number>>;
}

/** A market as it is written to a file and stored. */
export interface MarketData {
  readonly asOf: string;
  readonly underlyings: Readonly<Record<string, UnderlyingData>>;
  readonly fx?: ExchangeRates;
}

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

/** A SABR smile with beta at 1. */
export type SabrSmile = Omit<SabrParameters, 'beta'>;

export interface SabrSlicesData {
  readonly expiries: readonly Time[];
  readonly smiles: readonly SabrSmile[];
}

/** At the money, total variance is `theta` and its slope in log moneyness is `rho` × `psi`. */
export interface EssviSmile {
  readonly theta: number;
  readonly psi: number;
  readonly rho: number;
}

export interface EssviData {
  readonly expiries: readonly Time[];
  readonly smiles: readonly EssviSmile[];
}

/** A full grid with rising axes, interpolated by natural cubic splines whatever arbitrage that makes. */
export interface BicubicData extends GridData {
  readonly vols: readonly (readonly number[])[];
}

/** Log volatility as a `plane` (constant, across, along), bent by `loads[i][j]` at `centres[i][j]` of `expiries[i]`. */
export interface ThinPlateData {
  readonly expiries: readonly Time[];
  /** Strikes are measured in deviations at this volatility. */
  readonly unitVol: number;
  /** The smoothing that the fit chose, for the record. */
  readonly smoothing: number;
  readonly plane: readonly number[];
  readonly centres: readonly (readonly number[])[];
  readonly loads: readonly (readonly number[])[];
}

export type VolData =
  | number
  | GridData
  | { readonly sabr: SabrParameters }
  | { readonly spline: SplineData }
  | { readonly sabrSlices: SabrSlicesData }
  | { readonly essvi: EssviData }
  | { readonly bicubic: BicubicData }
  | { readonly thinPlate: ThinPlateData };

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

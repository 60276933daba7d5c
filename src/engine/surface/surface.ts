import type { RowFunction } from '../kernels/rows.ts';
import { SAME_INSTANT } from '../market/dates.ts';
import type { Underlying } from '../market/underlying.ts';

/** Implied volatility by strike, at one expiry. It is positive and finite for every positive strike. */
export type Smile = RowFunction;

/** Changes the volatilities at some strikes of one expiry, in place. */
export type Reshape = (years: number, strikes: Float64Array, vols: Float64Array) => void;

/** Each volatility is that of `base`, at another strike and a later expiry. */
export interface Remap {
  readonly base: Surface;
  readonly laterBy: number;
  readonly strikeToday: (strike: number) => number;
}

/** Implied volatilities. With cash dividends, they are those of spot between the dividends. */
export interface Surface {
  /** The work that all strikes of an expiry share is done here, once. */
  smile(years: number): Smile;
  /** The rising expiries at which total variance may change its slope in time. */
  readonly breaks: readonly number[];
  /** Present only where every strike and expiry has this one volatility. */
  readonly flat?: number;
  /** Present where the surface is what an earlier market's local volatility implies, `elapsed` years on. */
  readonly origin?: { readonly underlying: Underlying; readonly elapsed: number };
  /** Present where each volatility is a function of another surface's, which is the costly part to work out. */
  readonly shift?: { readonly base: Surface; readonly reshape: Reshape };
  readonly remap?: Remap;
}

/** A volatility that is pushed lower is held here. */
export const LEAST_VOL = 1e-4;

export function flatSurface(vol: number): Surface {
  return { smile: () => () => vol, breaks: [], flat: vol };
}

/** The breaks that are still ahead after `years`, counted from then. */
export function breaksAfter(surface: Surface, years: number): number[] {
  return surface.breaks.map((time) => time - years).filter((time) => time > SAME_INSTANT);
}

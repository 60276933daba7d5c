/** Implied volatility by strike, at one expiry. It is positive and finite for every positive strike. */
export type Smile = (strike: number) => number;

/** Implied volatilities. With cash dividends, they are those of spot between the dividends. */
export interface Surface {
  /** The work that all strikes of an expiry share is done here, once. */
  smile(years: number): Smile;
  /** The rising expiries at which total variance may change its slope in time. */
  readonly breaks: readonly number[];
  /** Present only where every strike and expiry has this one volatility. */
  readonly flat?: number;
}

export function flatSurface(vol: number): Surface {
  return { smile: () => () => vol, breaks: [], flat: vol };
}

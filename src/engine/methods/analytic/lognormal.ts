import type { Option } from '../../instruments/instrument.ts';
import type { Underlying } from '../../market/underlying.ts';
import { millsRatio, normalCdf, SQRT_TWO_PI } from '../../math/normal.ts';

/** A market in which volatility, rate and yield are constant until `expiry`. */
export interface Lognormal {
  readonly spot: number;
  readonly rate: number;
  readonly dividendYield: number;
  readonly vol: number;
  readonly expiry: number;
}

/** exp(logWeight) × N(x). At low volatility the first overflows just where the second underflows. */
export function weightedCdf(logWeight: number, x: number): number {
  if (x >= 0) return Math.exp(logWeight) * normalCdf(x);
  return x === -Infinity ? 0 : (Math.exp(logWeight - 0.5 * x * x) * millsRatio(-x)) / SQRT_TWO_PI;
}

/** exp(logWeight) × (N(high) − N(low)), from the tail in which nothing cancels. */
export function weightedMass(logWeight: number, low: number, high: number): number {
  return low > 0
    ? weightedCdf(logWeight, -low) - weightedCdf(logWeight, -high)
    : weightedCdf(logWeight, high) - weightedCdf(logWeight, low);
}

/** The zero rates until the option's expiry, and the surface's volatility for its strike. */
export function averageModel({ strike, expiry }: Option, { spot, carry, surface }: Underlying): Lognormal {
  return {
    spot,
    rate: carry.rates.integral(expiry) / expiry,
    dividendYield: carry.yields.integral(expiry) / expiry,
    vol: surface.flat ?? surface.smile(expiry)(strike),
    expiry,
  };
}

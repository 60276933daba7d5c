import type { Surface } from '../surface/surface.ts';
import type { Carry } from './carry.ts';

/** All that a method needs to price on one underlying. Its times are years from its own date. */
export interface Underlying {
  readonly spot: number;
  readonly carry: Carry;
  readonly surface: Surface;
}

/** The standard deviation of log spot at `years`, by the volatility at the money. */
export function atmDeviation({ spot, carry, surface }: Underlying, years: number): number {
  return surface.smile(years)(carry.forward(spot, years)) * Math.sqrt(years);
}

import type { Carry } from '../../market/carry.ts';
import type { VolData } from '../../market/market-data.ts';
import type { Spline } from '../../surface/spline/spline-surface.ts';
import type { ListedPoint, Slice } from '../../surface/variance-quotes.ts';

export interface ModelInput {
  readonly spot: number;
  readonly carry: Carry;
  /** By rising expiry, without outliers. */
  readonly slices: readonly Slice<ListedPoint>[];
  /** The default fit to the same quotes, which has no arbitrage. */
  readonly spline: Spline;
}

/** A family of surfaces, and the way to choose one of them from quotes. */
export interface Model {
  readonly name: string;
  readonly label: string;
  readonly description: string;
  fit(input: ModelInput): VolData;
}

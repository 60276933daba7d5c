import type { Underlying } from '../market/underlying.ts';
import type { Surface } from '../surface/surface.ts';

/** A rule for how the smile answers a move of spot and time. */
export interface Dynamics {
  readonly name: string;
  readonly label: string;
  readonly description: string;
  /** The surface `years` from today with spot at `spot`. Its expiries count from that date. */
  move(today: Underlying, spot: number, years: number): Surface;
}

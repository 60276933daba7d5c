import { InputError } from '../input-error.ts';
import { DAYS_PER_YEAR } from '../market/dates.ts';
import type { MarketData } from '../market/market-data.ts';
import { loadUnderlying } from '../surface/load-underlying.ts';
import type { Underlying } from '../market/underlying.ts';
import { evenlySpaced } from '../math/collections.ts';
import { SMILE_POINTS, strikesAround } from '../surface/surface-view.ts';
import { DYNAMICS_CATALOGUE, dynamicsNamed, moveUnderlying } from './dynamics.ts';

/** A move of spot and time, and the expiry whose smile is wanted after it. */
export interface FutureRequest {
  /** Relative. */
  readonly spot: number;
  readonly days: number;
  /** Years from today. */
  readonly expiry: number;
}

export interface FutureSmiles extends FutureRequest {
  readonly strikes: readonly number[];
  readonly today: readonly number[];
  /** The volatility of the strike at today's spot. */
  readonly todayAtSpot: number;
  readonly dynamics: readonly {
    readonly name: string;
    readonly label: string;
    readonly vols: readonly number[];
    /** The volatility of the strike at the new spot. */
    readonly atSpot: number;
  }[];
}

/** One expiry's smile today, and as each dynamics would have it after a move. */
export function viewFutureSmiles(market: MarketData, name: string, request: FutureRequest): FutureSmiles {
  const today = loadUnderlying(market, name);
  const elapsed = request.days / DAYS_PER_YEAR;
  if (!(request.spot > -1 && elapsed >= 0 && request.expiry > elapsed)) {
    throw new InputError(
      'A future smile needs a spot move above -100%, days that are not negative, and an expiry after those days.',
    );
  }
  const [low, high] = strikesAround(today, request.expiry, 3, 2.5, 2);
  const ratio = 1 + request.spot;
  const strikes = evenlySpaced(low * Math.min(ratio, 1), high * Math.max(ratio, 1), SMILE_POINTS);
  const volsOf = ({ surface }: Underlying, years: number): number[] => {
    const smile = surface.smile(years);
    return strikes.map((strike) => smile(strike));
  };
  const dynamics = DYNAMICS_CATALOGUE.map(({ name, label }) => {
    const moved = moveUnderlying(today, dynamicsNamed(name), today.spot * ratio, elapsed);
    const years = request.expiry - elapsed;
    return { name, label, vols: volsOf(moved, years), atSpot: moved.surface.smile(years)(moved.spot) };
  });
  const todayAtSpot = today.surface.smile(request.expiry)(today.spot);
  return { ...request, strikes, today: volsOf(today, request.expiry), todayAtSpot, dynamics };
}

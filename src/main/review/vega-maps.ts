import type { VegaMap } from '../../contract/review.ts';
import type { Book } from '../../engine/instruments/position.ts';
import { DAYS_PER_YEAR, yearsFrom } from '../../engine/market/dates.ts';
import type { MarketData } from '../../engine/market/market-data.ts';
import { countAtOrBelow } from '../../engine/math/interpolation.ts';

const EXPIRIES = ['under 1w', '1w to 1m', '1m to 3m', '3m to 6m', '6m to 1y', '1y to 2y', '2y or more'];
const EXPIRY_EDGES = [7, 30, 91, 182, 365, 730].map((days) => days / DAYS_PER_YEAR);
const STRIKES = ['under 80%', '80–90%', '90–97.5%', '97.5–102.5%', '102.5–110%', '110–120%', '120% or more'];
const STRIKE_EDGES = [0.8, 0.9, 0.975, 1.025, 1.1, 1.2];

/** Each position's vega goes whole to the bucket of its expiry, and of its strike as a share of spot. */
export function vegaMaps(market: MarketData, { positions }: Book, vegas: readonly number[]): VegaMap[] {
  const maps = new Map<string, number[][]>();
  positions.forEach(({ underlying, expiry, settlement, strike }, i) => {
    if (expiry === undefined) return;
    const { spot } = market.underlyings[underlying];
    const vega = maps.get(underlying) ?? EXPIRIES.map(() => STRIKES.map(() => 0));
    maps.set(underlying, vega);
    const row = countAtOrBelow(EXPIRY_EDGES, yearsFrom(market.asOf, expiry, settlement));
    vega[row][countAtOrBelow(STRIKE_EDGES, (strike ?? spot) / spot)] += vegas[i];
  });
  return [...maps].map(([underlying, vega]) => ({ underlying, expiries: EXPIRIES, strikes: STRIKES, vega }));
}

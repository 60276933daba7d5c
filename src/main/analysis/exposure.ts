import type { Exposure, MarkDistance } from '../../contract/book.ts';
import { type Position, unitsOf } from '../../engine/instruments/position.ts';
import type { MarketData } from '../../engine/market/market-data.ts';
import { exchangeRate } from '../../engine/risk/currencies.ts';
import type { PricedPosition } from '../../engine/risk/results.ts';

/** Beyond ten points, a gap divided by vega no longer says what volatility would close it. */
const WIDEST_VOL_GAP = 0.1;

export function distanceFromMark(
  position: Position,
  { price, vega }: PricedPosition,
  market: MarketData,
): MarkDistance | undefined {
  if (position.mark === undefined) return undefined;
  const volGap = (price - position.mark) / (100 * vega);
  const gap = (price - position.mark) * unitsOf(position) * exchangeRate(market, position);
  return { gap, ...(Math.abs(volGap) <= WIDEST_VOL_GAP && { volGap }) };
}

export function exposureOf(position: Position, unit: PricedPosition, market: MarketData): Exposure {
  const { spot } = market.underlyings[position.underlying];
  const units = unitsOf(position) * exchangeRate(market, position);
  return {
    value: unit.value,
    delta: units * unit.delta * spot,
    gamma: (units * unit.gamma * spot * spot) / 100,
    vega: units * unit.vega,
    theta: units * unit.theta,
    rho: units * unit.rho,
  };
}

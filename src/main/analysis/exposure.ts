import type { Exposure } from '../../contract/book.ts';
import { type Position, unitsOf } from '../../engine/instruments/position.ts';
import type { MarketData } from '../../engine/market/market-data.ts';
import { exchangeRate } from '../../engine/risk/currencies.ts';
import type { PricedPosition } from '../../engine/risk/results.ts';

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

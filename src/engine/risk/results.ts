import type { Book } from '../instruments/position.ts';
import type { MarketData } from '../market/market-data.ts';
import type { Arbitrage } from '../surface/arbitrage.ts';
import type { Scenario, ScenarioSet } from './scenario.ts';

export type { Arbitrage };

export interface PriceRequest {
  readonly market: MarketData;
  readonly book: Book;
  /** Defaults to `auto`. */
  readonly method?: string;
  /** Defaults to `sticky-strike`. */
  readonly dynamics?: string;
  /** The numerical error to aim for, as a fraction of spot. */
  readonly tolerance?: number;
  /** Asks for vanna and volga too, which cost further prices. */
  readonly crossGreeks?: boolean;
}

/** Per unit, under the chosen dynamics. Vega and rho are per point, theta per calendar day. */
export interface Greeks {
  readonly delta: number;
  readonly gamma: number;
  readonly vega: number;
  readonly theta: number;
  readonly rho: number;
  /** The changes in delta and in vega for a point of volatility, where they were asked for. */
  readonly vanna?: number;
  readonly volga?: number;
}

export interface PricedPosition extends Greeks {
  readonly id: string;
  /** Per unit. */
  readonly price: number;
  /** The method's own estimate of its numerical error, per unit. */
  readonly error: number;
  /** Price × quantity × multiplier, in the totals' currency. */
  readonly value: number;
  /** The surface's volatility at the strike and expiry, for a live option that has a strike. */
  readonly vol?: number;
}

export interface PriceResult {
  readonly value: number;
  readonly positions: readonly PricedPosition[];
  readonly warnings: readonly string[];
}

export interface StressRequest {
  readonly market: MarketData;
  readonly book: Book;
  /** Defaults to 21 spots by 11 volatilities. */
  readonly scenarios?: ScenarioSet;
  /** Defaults to sticky strike, sticky delta and floating. */
  readonly dynamics?: readonly string[];
  /** Defaults to true. */
  readonly checkArbitrage?: boolean;
}

export interface StressCell extends Omit<Scenario, 'name'> {
  readonly dynamics: string;
  /** The scenario's name. */
  readonly scenario: string;
  readonly pnl: number;
  /** Present where a shocked surface admits arbitrage. */
  readonly arbitrage?: readonly (Arbitrage & { readonly underlying: string })[];
  /** Present where a position's shocked volatility fell below the floor and was held there. */
  readonly floored?: true;
}

export interface UnderlyingCharge {
  readonly underlying: string;
  /** Where its weighted loss is greatest. */
  readonly scenario: string;
  readonly loss: number;
  readonly floor: number;
  /** The greater of `loss` and `floor`. */
  readonly charge: number;
}

/** In the style of a margin, and never an official one. */
export interface Charge {
  readonly dynamics: string;
  readonly total: number;
  readonly underlyings: readonly UnderlyingCharge[];
}

export interface StressResult {
  readonly value: number;
  /** By dynamics, then by scenario. */
  readonly results: readonly StressCell[];
  /** One for each dynamics, where the set has a rule for a charge. */
  readonly charges?: readonly Charge[];
  readonly warnings: readonly string[];
}

export interface CellRequest {
  readonly market: MarketData;
  readonly book: Book;
  readonly shock: Partial<Scenario>;
  readonly dynamics: string;
}

/** One position in one cell of a stress grid. Prices are per unit. */
export interface CellPosition {
  readonly id: string;
  readonly price: number;
  readonly shockedPrice: number;
  readonly vol?: number;
  readonly shockedVol?: number;
  readonly pnl: number;
}

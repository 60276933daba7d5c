/** The engine's plain data, as the page sees it. */
export type { Book, Position } from '../engine/instruments/position.ts';
export type { MarketData } from '../engine/market/market-data.ts';
export type { CellPosition, PricedPosition, StressCell, StressResult } from '../engine/risk/results.ts';
export type { Scenario, ScenarioSet, Shock } from '../engine/risk/scenario.ts';
export type { FitReport, FittedExpiry, FittedQuote } from '../engine/surface/chain.ts';
export type { SurfaceView } from '../engine/surface/surface-view.ts';

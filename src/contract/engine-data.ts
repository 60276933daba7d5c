/** The engine's plain data, as the page sees it. */
export type { Book, Position } from '../engine/instruments/position.ts';
export type {
  DividendData,
  GridData,
  MarketData,
  RateData,
  UnderlyingData,
} from '../engine/market/market-data.ts';
export type { CellPosition, PricedPosition, StressCell, StressResult } from '../engine/risk/results.ts';
export type { Scenario, ScenarioSet, Shock } from '../engine/risk/scenario.ts';
export type {
  Chain,
  ChainFit,
  FitReport,
  FittedExpiry,
  FittedQuote,
  Quote,
} from '../engine/fitting/chain.ts';
export type { HistoryFit } from '../engine/fitting/history/fit-history.ts';
export type { SurfaceComparison } from '../engine/surface/surface-comparison.ts';
export type { FutureSmiles } from '../engine/dynamics/future-smiles.ts';
export type { QuotedExpiry, SurfaceView } from '../engine/surface/surface-view.ts';

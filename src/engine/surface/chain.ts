import type { Right } from '../instruments/position.ts';
import type { Settlement } from '../market/dates.ts';
import type { DividendData, MarketData, RateData } from '../market/market-data.ts';

export interface Quote {
  /** The line of the file that it came from, counted from 1. */
  readonly row: number;
  readonly expiry: string;
  readonly settlement: Settlement;
  readonly strike: number;
  readonly right: Right;
  /** In the strike's currency; `null` where the file has none. */
  readonly bid: number | null;
  readonly ask: number | null;
  /** The date of the latest trade, where the file gives it. */
  readonly lastTrade?: string;
}

export interface DroppedQuote {
  readonly row: number;
  /** A short phrase shared by all quotes dropped for one cause, such as "no bid". */
  readonly reason: string;
}

/** One day's option quotes on one underlying. */
export interface Chain {
  readonly underlying: string;
  readonly asOf: string;
  /** Inferred from put-call parity where absent. */
  readonly spot?: number;
  readonly exercise: 'european' | 'american';
  /** Taken from put-call parity where absent. */
  readonly rate?: RateData;
  readonly dividends?: readonly DividendData[];
  readonly quotes: readonly Quote[];
  /** Quotes of this day that the reader could not use. They count towards the fit's report. */
  readonly dropped: readonly DroppedQuote[];
}

/** `quotes` is `used` plus all the dropped counts. */
export interface FitReport {
  readonly quotes: number;
  readonly used: number;
  /** How many of the used quotes reprice between their bid and ask. */
  readonly insideSpread: number;
  /** Root mean square of fitted less mid volatility, as a decimal. */
  readonly rmse: number;
  readonly dropped: readonly { readonly reason: string; readonly count: number }[];
}

/** A used quote, as European-equivalent volatilities. */
export interface FittedQuote {
  readonly row: number;
  readonly strike: number;
  readonly right: Right;
  readonly bid: number;
  readonly ask: number;
  readonly bidVol: number;
  readonly askVol: number;
  readonly fittedVol: number;
}

export interface FittedExpiry {
  readonly expiry: string;
  readonly settlement: Settlement;
  readonly years: number;
  readonly forward: number;
  readonly discount: number;
  /** By rising strike. */
  readonly quotes: readonly FittedQuote[];
}

export interface ChainFit {
  readonly market: MarketData;
  readonly fit: FitReport;
  readonly expiries: readonly FittedExpiry[];
  readonly droppedQuotes: readonly DroppedQuote[];
  readonly warnings: readonly string[];
}

import type { Right } from '../instruments/position.ts';
import type { Settlement } from '../market/dates.ts';
import type { DividendData, MarketData, RateData } from '../market/market-data.ts';
import type { Arbitrage } from '../surface/arbitrage.ts';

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
  /** Tells apart the two quotes of one row, where the fit dropped them. */
  readonly right?: Right;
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
  readonly model: string;
  /** Where the fitted surface admits arbitrage. Empty for the default model. */
  readonly arbitrage: readonly Arbitrage[];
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
  readonly fittedPrice: number;
}

export interface FittedExpiry {
  readonly expiry: string;
  readonly settlement: Settlement;
  readonly years: number;
  readonly forward: number;
  readonly discount: number;
  /** By rising strike. */
  readonly quotes: readonly FittedQuote[];
  /** Outliers, and quotes that the user excluded or overrode, so that a chart can still show them. */
  readonly rejected: readonly (FittedQuote & { readonly reason: string })[];
}

/** A bid that must be lowered, or an ask raised, for the chain to be free of arbitrage. */
export interface QuoteRepair extends Contract {
  readonly row: number;
  readonly kind: Arbitrage['kind'];
  readonly side: 'bid' | 'ask';
  /** Prices. */
  readonly from: number;
  readonly to: number;
}

/** A single stock's yield, split into a steady cost of borrowing and the dividends that stand out from it. */
export interface ImpliedIncome {
  readonly borrow: number;
  /** Each goes ex after one date, and by another. */
  readonly dividends: readonly { readonly after: string; readonly by: string; readonly amount: number }[];
}

export type Contract = Pick<Quote, 'expiry' | 'settlement' | 'strike' | 'right'>;

export interface FitOptions {
  /** A name from `MODEL_CATALOGUE`. Defaults to `spline`. */
  readonly model?: string;
  readonly exclude?: readonly Contract[];
  /** Volatilities that replace the quotes of their strike. The expiry must be in the chain. */
  readonly overrides?: readonly (Omit<Contract, 'right'> & { readonly vol: number })[];
}

export interface ChainFit {
  readonly market: MarketData;
  readonly fit: FitReport;
  readonly expiries: readonly FittedExpiry[];
  readonly droppedQuotes: readonly DroppedQuote[];
  /** Arbitrage among the quotes themselves, largest move first. */
  readonly repairs: readonly QuoteRepair[];
  /** Present for an American chain. */
  readonly income?: ImpliedIncome;
  readonly warnings: readonly string[];
}

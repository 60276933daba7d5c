import { z } from 'zod';
import type { ExerciseAlert } from '../engine/risk/exercise-alerts.ts';
import type { Causes, ExplainedPosition } from '../engine/risk/explain-pnl.ts';
import type { Limit, LimitCheck, LimitSet } from '../engine/risk/limits.ts';
import type { LosingMove, ReverseStress } from '../engine/risk/reverse-stress.ts';
import type { Template } from '../engine/risk/scenarios/templates.ts';
import type { Exposure, MarkDistance } from './book.ts';
import { documentId, documentName, takes, unparsed, type UploadedFile } from './call.ts';
import type { Stored } from './documents.ts';
import type { Book, MarketData, ScenarioSet } from './engine-data.ts';
import type { StressReport } from './stress.ts';

export type { Causes, ExerciseAlert, ExplainedPosition, Limit, LimitCheck, LimitSet, LosingMove, Template };

/** All that a review depends on. Each optional field from `risk` onwards asks for one part of the result. */
export interface ReviewInputs {
  readonly title?: string;
  /** Where the inputs came from, for the report: `{ role: 'Book', name: 'positions.csv' }`. */
  readonly sources?: readonly { readonly role: string; readonly name: string }[];
  /** Those raised when the inputs were read. */
  readonly warnings?: readonly string[];
  readonly market: MarketData;
  readonly book: Book;
  /** What the book's file held that may carry equity risk, but could not be read as positions. */
  readonly omitted?: readonly string[];
  /** The first is used for whatever is shown under one dynamics alone. */
  readonly dynamics: readonly string[];
  readonly risk?: boolean;
  readonly stresses?: readonly { readonly name: string; readonly scenarios: ScenarioSet | Template }[];
  readonly limits?: LimitSet;
  /** The scenarios are equally likely. */
  readonly valueAtRisk?: { readonly scenarios: ScenarioSet; readonly confidence: number };
  readonly reverse?: {
    readonly loss: number;
    /** The moves that count as equally large. */
    readonly scale?: { readonly spot: number; readonly vol: number };
    readonly days?: number;
    readonly betas?: Readonly<Record<string, number>>;
  };
  /** Asks for the P&L since then. Without a book, today's is taken to have been held. */
  readonly previous?: { readonly market: MarketData; readonly book?: Book };
  /** Asks for the review again with these positions added. */
  readonly trades?: Book;
}

export interface Unpriced {
  readonly id: string;
  readonly reason: string;
}

export interface CashGreeks extends Exposure {
  /** The change in cash delta for a point of volatility. */
  readonly vanna: number;
  /** The change in vega for a point of volatility. */
  readonly volga: number;
}

export interface RiskTotal extends CashGreeks {
  readonly dynamics: string;
  /** A position counts under each of its tags. */
  readonly by: 'book' | 'underlying' | 'account' | 'tag';
  /** Empty for the book, and for the positions with no account or no tag. */
  readonly name: string;
  readonly positions: number;
  /** How many of them the figures leave out. */
  readonly unpriced: number;
}

export interface PositionRisk extends CashGreeks {
  readonly id: string;
  readonly dynamics: string;
  readonly price: number;
  readonly vol?: number;
}

/** `vega[i][j]` belongs to `expiries[i]` and `strikes[j]`, which name buckets. */
export interface VegaMap {
  readonly underlying: string;
  readonly expiries: readonly string[];
  readonly strikes: readonly string[];
  readonly vega: readonly (readonly number[])[];
}

export interface MarkGap extends MarkDistance {
  readonly id: string;
  readonly price: number;
  readonly mark: number;
}

export interface Risk {
  readonly totals: readonly RiskTotal[];
  /** By dynamics, then in the book's order. */
  readonly positions: readonly PositionRisk[];
  readonly vegaMaps: readonly VegaMap[];
  /** Largest first. */
  readonly marks: readonly MarkGap[];
  readonly alerts: readonly ExerciseAlert[];
}

export interface NamedStress extends StressReport {
  readonly name: string;
  /** How many scenarios come before those of the set's grid. */
  readonly listed: number;
}

/** Losses are positive. */
export interface TailLosses {
  readonly valueAtRisk: number;
  readonly expectedShortfall: number;
}

export interface ValueAtRisk extends TailLosses {
  readonly dynamics: string;
  readonly confidence: number;
  /** The trading days that each move spans, where the scenarios say. */
  readonly horizon?: number;
  readonly outcomes: readonly { readonly scenario: string; readonly pnl: number }[];
  /** They add up to the book's figures. Largest expected shortfall first. */
  readonly contributions: readonly (TailLosses & { readonly id: string })[];
}

/** `pnl` is the sum of the causes, and `opening` + `pnl` + `trades` is `closing`. */
export interface ExplainedTotal extends Causes {
  readonly opening: number;
  readonly pnl: number;
  /** The value that trades and settlements added, before the cash that was paid for them. */
  readonly trades: number;
  readonly closing: number;
}

export interface PnlExplain {
  readonly from: string;
  readonly dynamics: string;
  readonly total: ExplainedTotal;
  readonly underlyings: readonly (ExplainedTotal & { readonly underlying: string })[];
  /** Those of the earlier book. */
  readonly positions: readonly ExplainedPosition[];
  /** Their underlyings are left out. */
  readonly unpriced: readonly Unpriced[];
}

/** A limit on something that the run does not work out. It has no reading, and so has not passed. */
export interface UncheckedLimit {
  readonly limit: Limit;
  readonly status: 'unchecked';
  readonly reason: string;
  readonly complete: false;
}

export type LimitOutcome = LimitCheck | UncheckedLimit;

export interface Review {
  readonly asOf: string;
  /** Absent where neither the book nor the market states one. */
  readonly currency?: string;
  /** False where any figure leaves a position out, or a limit is not checked. */
  readonly complete: boolean;
  readonly unpriced: readonly Unpriced[];
  /** As in the inputs. Absent if there is none. */
  readonly omitted?: readonly string[];
  readonly value: number;
  readonly risk?: Risk;
  readonly stresses: readonly NamedStress[];
  readonly limits?: readonly LimitOutcome[];
  readonly valueAtRisk?: ValueAtRisk;
  readonly reverse?: readonly (ReverseStress & { readonly dynamics: string })[];
  readonly explain?: PnlExplain;
  /** The book with the what-if trades. */
  readonly after?: Review;
  readonly warnings: readonly string[];
}

export interface SavedReview {
  /** The release that worked it out. */
  readonly version: string;
  readonly inputs: ReviewInputs;
  readonly review: Review;
}

export interface Reproduction {
  readonly reproduced: boolean;
  /** The first few figures that differ, in words. */
  readonly differences: readonly string[];
}

export const REPORT_FORMATS = ['html', 'xlsx', 'csv', 'json'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

const inputs = unparsed<ReviewInputs>();
const format = z.enum(REPORT_FORMATS);

export const REVIEW_CALLS = {
  /** A position that cannot be priced does not stop the rest, but makes the result incomplete. */
  review: takes(z.strictObject({ inputs })).returns<Review>(),
  saveReview: takes(z.strictObject({ name: documentName, inputs })).returns<Stored<'review'>>(),
  reproduceReview: takes(z.strictObject({ id: documentId })).returns<Reproduction>(),
  /** The report of a saved review, or of one that is worked out afresh, as a file to download. */
  exportReview: takes(
    z.union([z.strictObject({ id: documentId, format }), z.strictObject({ inputs, format })]),
  ).returns<UploadedFile>(),
};

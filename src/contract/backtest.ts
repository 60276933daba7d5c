import { z } from 'zod';
import type { HedgedBook } from '../engine/hedging/book/hedged-book.ts';
import type { Finding } from '../engine/hedging/history/check-history.ts';
import type { DaySummary } from '../engine/hedging/history/history-day.ts';
import type { HedgeErrors } from '../engine/hedging/simulation/hedge-errors.ts';
import type { MarketStudy } from '../engine/hedging/study/market-study.ts';
import type { Observation } from '../engine/hedging/study/period-errors.ts';
import { documentId, documentName, dynamicsName, takes, unparsed, uploadedFile } from './call.ts';
import type { Stored } from './documents.ts';
import type { Book } from './engine-data.ts';
import { marketOptions } from './market.ts';

export type { HedgedDay, HedgedRun } from '../engine/hedging/book/hedged-book.ts';
export type { Histogram, Interval } from '../engine/hedging/statistics.ts';
export type { Stickiness } from '../engine/hedging/stickiness.ts';
export type { CellScores, RuleScore } from '../engine/hedging/study/market-study.ts';
export type { Score, Tails } from '../engine/hedging/study/scores.ts';
export type { HedgeErrors, Observation };

const seed = z
  .int()
  .min(0)
  .max(2 ** 31);
export const simulation = z.strictObject({ world: dynamicsName, days: z.int().min(2).max(1000), seed });
export type Simulation = z.infer<typeof simulation>;

export const DEFAULT_SIMULATION: Simulation = { world: 'stochastic-vol', days: 120, seed: 1 };

export interface HistoryDocument {
  readonly underlying: string;
  /** Present where the history is made up. */
  readonly simulation?: Simulation;
  /** Oldest first. `key` finds the day's stored fit. */
  readonly days: readonly (DaySummary & { readonly key: string })[];
  readonly findings: readonly Finding[];
  readonly warnings: readonly string[];
}

const studySettings = z.strictObject({
  /** Every rule, where absent. */
  rules: z.array(dynamicsName).max(30).readonly().optional(),
  spotFrom: z.enum(['quoted', 'parity']),
});
export type StudySettings = z.infer<typeof studySettings>;

export const STRUCTURES = ['straddle', 'strangle', 'risk-reversal', 'call', 'put'] as const;

const rolling = z.strictObject({
  kind: z.literal('rolling'),
  structure: z.enum(STRUCTURES),
  units: z.number().refine((units) => units !== 0, 'Hold some units, or sell them with a minus sign'),
  tenorDays: z.int().min(1).max(3650),
  rollDays: z.int().min(0),
});

const hedgeSettings = z.strictObject({
  strategy: z.discriminatedUnion('kind', [
    rolling,
    z.strictObject({ kind: z.literal('book'), book: unparsed<Book>() }),
  ]),
  rebalancing: z.discriminatedUnion('kind', [
    z.strictObject({ kind: z.literal('calendar'), every: z.int().min(1) }),
    z.strictObject({ kind: z.literal('band'), width: z.number().min(0).max(1) }),
    z.strictObject({ kind: z.literal('whalley-wilmott'), riskAversion: z.number().positive() }),
  ]),
  stockCost: z.number().min(0).max(0.1),
  spreadShare: z.number().min(0).max(1),
  dividends: z
    .array(z.strictObject({ time: z.iso.date(), amount: z.number().min(0) }))
    .readonly()
    .optional(),
});
export type HedgeSettings = z.input<typeof hedgeSettings>;

export const DEFAULT_HEDGE = {
  strategy: { kind: 'rolling', structure: 'straddle', units: -100, tenorDays: 30, rollDays: 7 },
  rebalancing: { kind: 'calendar', every: 1 },
  stockCost: 0.0001,
  spreadShare: 1,
} as const satisfies HedgeSettings;

export const experiment = z.strictObject({
  world: dynamicsName,
  strike: z.number().min(20).max(500),
  expiryDays: z.int().min(1).max(730),
  rebalances: z.int().min(1).max(1000),
  paths: z.int().min(10).max(100_000),
  seed,
  rules: studySettings.shape.rules,
});
export type Experiment = z.infer<typeof experiment>;

export const DEFAULT_EXPERIMENT: Experiment = {
  world: 'stochastic-vol',
  strike: 100,
  expiryDays: 30,
  rebalances: 21,
  paths: 2000,
  seed: 1,
};

/** What every report says of the history that it ran on. */
export interface Provenance {
  readonly history: {
    readonly underlying: string;
    readonly from: string;
    readonly to: string;
    readonly days: number;
    readonly simulation?: Simulation;
    readonly findings: readonly Finding[];
  };
  readonly warnings: readonly string[];
}

export type StudyReport = MarketStudy & Provenance;
export type HedgeReport = HedgedBook & Provenance;

/** A saved run keeps its results, so it outlives its history. */
export type BacktestDocument = { readonly historyName: string; readonly settings: StudySettings } & (
  { readonly study: StudyReport } | { readonly hedge: HedgeSettings; readonly hedged: HedgeReport }
);

interface Named {
  readonly name: string;
  readonly label: string;
  readonly description: string;
}

export interface BacktestCatalogue {
  readonly rules: readonly Named[];
  readonly worlds: readonly Named[];
  readonly deltas: readonly string[];
  readonly maturities: readonly string[];
}

const onHistory = z.strictObject({ historyId: documentId, settings: studySettings });
const backtest = onHistory.extend({ hedge: hedgeSettings.optional() });
export type BacktestInputs = z.input<typeof backtest>;

export const BACKTEST_CALLS = {
  /** The first call adds the simulated example. */
  openBacktests: takes(z.strictObject({})).returns<BacktestCatalogue>(),
  importHistory: takes(
    z.strictObject({ files: z.array(uploadedFile).min(1), options: marketOptions }),
  ).returns<Stored<'history'>>(),
  simulateHistory: takes(simulation).returns<Stored<'history'>>(),
  studyMarket: takes(onHistory).returns<StudyReport>(),
  /** Every contract in the period that ends on `date`. */
  observePeriod: takes(onHistory.extend({ date: z.iso.date() })).returns<Observation[]>(),
  hedgeBook: takes(onHistory.extend({ hedge: hedgeSettings })).returns<HedgeReport>(),
  simulateHedges: takes(experiment).returns<HedgeErrors>(),
  saveBacktest: takes(backtest.extend({ name: documentName })).returns<Stored<'backtest'>>(),
  /** A workbook, in base64. */
  exportBacktest: takes(z.union([backtest, z.strictObject({ id: documentId })])).returns<string>(),
};

import { z } from 'zod';
import type { SmilePreview } from '../engine/risk/scenarios/preview.ts';
import type { Closes } from '../engine/risk/scenarios/replay.ts';
import {
  documentId,
  documentName,
  dynamicsName,
  tableOptions,
  takes,
  unparsed,
  uploadedFile,
} from './call.ts';
import type { Stored } from './documents.ts';
import type { MarketData, Position, Scenario, ScenarioSet } from './engine-data.ts';
import type { LimitSet, Template } from './review.ts';

export type { SmilePreview };

export interface ClosesDocument {
  readonly closes: Closes;
  readonly warnings: readonly string[];
}

export interface DeskCatalogue {
  readonly templates: readonly {
    readonly label: string;
    readonly description: string;
    readonly settings: Template;
  }[];
  readonly strategies: readonly {
    readonly name: string;
    readonly label: string;
    readonly strikes: number;
    readonly expiries: number;
  }[];
}

const strategyOrder = z.strictObject({
  strategy: z.string(),
  underlying: z.string(),
  expiry: z.iso.date(),
  farExpiry: z.iso.date().optional(),
  /** Rising. Without them, strikes are `width` apart, as a share of spot. */
  strikes: z.array(z.number().positive()).optional(),
  width: z.number().positive().lt(1).optional(),
  /** Negative to sell it. */
  quantity: z.number().optional(),
  multiplier: z.number().positive().optional(),
  exercise: z.enum(['european', 'american']).optional(),
});
export type StrategyOrder = z.infer<typeof strategyOrder>;

const closesReplay = z.strictObject({
  indexId: documentId,
  volIndexId: documentId,
  from: z.iso.date().optional(),
  to: z.iso.date().optional(),
  window: z.int().positive().optional(),
  horizon: z.int().positive().optional(),
  volMode: z.enum(['absolute', 'relative']).optional(),
  damping: z.number().min(0).max(2).optional(),
  betas: z.record(z.string(), z.number()).optional(),
});

/** The calls that make a review's inputs. */
export const DESK_CALLS = {
  deskCatalogue: takes(z.strictObject({})).returns<DeskCatalogue>(),
  buildScenarios: takes(
    z.strictObject({ template: unparsed<Template>(), underlyings: z.array(z.string()) }),
  ).returns<ScenarioSet>(),
  previewScenario: takes(
    z.strictObject({
      market: unparsed<MarketData>(),
      underlying: z.string(),
      scenario: unparsed<Partial<Scenario>>(),
      dynamics: z.array(dynamicsName).min(1).readonly(),
      years: z.number().positive().max(100),
    }),
  ).returns<SmilePreview>(),
  replayMarkets: takes(z.strictObject({ marketIds: z.array(documentId) })).returns<ScenarioSet>(),
  /** The move of the whole surface on each day from `from` to `to`. */
  replayHistory: takes(
    z.strictObject({ historyId: documentId, from: z.iso.date(), to: z.iso.date() }),
  ).returns<ScenarioSet>(),
  importCloses: takes(
    z.strictObject({
      file: uploadedFile,
      options: tableOptions.extend({ underlying: z.string().optional() }),
    }),
  ).returns<Stored<'closes'>>(),
  replayCloses: takes(closesReplay).returns<ScenarioSet>(),
  buildStrategy: takes(z.strictObject({ marketId: documentId, order: strategyOrder })).returns<{
    positions: Position[];
    warnings: string[];
  }>(),
  importLimits: takes(z.strictObject({ file: uploadedFile })).returns<Stored<'limits'>>(),
  /** With `id`, replaces those limits. */
  saveLimits: takes(
    z.strictObject({ id: documentId.optional(), name: documentName, limits: unparsed<LimitSet>() }),
  ).returns<Stored<'limits'>>(),
  /** Stores one market with the underlyings of several of one date. */
  combineMarkets: takes(
    z.strictObject({ name: documentName, marketIds: z.array(documentId).min(2) }),
  ).returns<Stored<'market'>>(),
  setExchangeRates: takes(
    z.strictObject({ marketId: documentId, fx: unparsed<MarketData['fx']>().optional() }),
  ).returns<Stored<'market'>>(),
};

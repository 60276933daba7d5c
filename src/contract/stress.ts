import { z } from 'zod';
import { documentId, documentName, dynamicsName, takes, unparsed, uploadedFile } from './call.ts';
import type { Stored } from './documents.ts';
import type {
  Book,
  CellPosition,
  MarketData,
  Scenario,
  ScenarioSet,
  StressCell,
  StressResult,
} from './engine-data.ts';
import type { Unpriced } from './review.ts';

export interface StressInputs {
  readonly market: MarketData;
  readonly book: Book;
  readonly scenarios: ScenarioSet;
  readonly dynamics: readonly string[];
}

export interface ReportCell extends StressCell {
  /** Only in an interim report: the cell is not finished, and its P&L means nothing yet. */
  readonly waiting?: true;
}

export interface StressReport extends StressResult {
  readonly results: readonly ReportCell[];
  readonly worst: StressCell;
  /** Present where every figure leaves these positions out. */
  readonly unpriced?: readonly Unpriced[];
  /** The scenario whose P&L differs most between dynamics. Absent where they all agree. */
  readonly disagreement?: { readonly low: StressCell; readonly high: StressCell; readonly gap: number };
}

/** A run keeps its own copy of its inputs, so later edits cannot change what it means. */
export interface RunDocument {
  readonly marketName: string;
  readonly bookName: string;
  readonly inputs: StressInputs;
  readonly report: StressReport;
}

const holdings = z.strictObject({ market: unparsed<MarketData>(), book: unparsed<Book>() });
const stressInputs = holdings.extend({
  scenarios: unparsed<ScenarioSet>(),
  dynamics: z.array(dynamicsName).min(1).readonly(),
});

export const STRESS_CALLS = {
  /** A long run's progress brings interim reports. */
  stress: takes(stressInputs.extend({ checkArbitrage: z.boolean().optional() })).returns<StressReport>(),
  /** `without` gives the ids of positions to leave out. */
  explainCell: takes(
    holdings.extend({
      shock: unparsed<Partial<Scenario>>(),
      dynamics: dynamicsName,
      without: z.array(z.string()).readonly().optional(),
    }),
  ).returns<CellPosition[]>(),
  /** A file that holds a template is built for `underlyings`. */
  importScenarios: takes(
    z.strictObject({ file: uploadedFile, underlyings: z.array(z.string()).optional() }),
  ).returns<Stored<'scenarios'>>(),
  /** With `id`, replaces that set. */
  saveScenarios: takes(
    z.strictObject({ id: documentId.optional(), name: documentName, scenarios: unparsed<ScenarioSet>() }),
  ).returns<Stored<'scenarios'>>(),
  saveRun: takes(
    z.strictObject({
      name: documentName,
      marketName: z.string(),
      bookName: z.string(),
      inputs: stressInputs,
    }),
  ).returns<Stored<'run'>>(),
};

import { z } from 'zod';
import {
  columnMapping,
  documentId,
  documentName,
  dynamicsName,
  takes,
  unparsed,
  uploadedFile,
} from './call.ts';
import { assumption } from './book.ts';
import type { DeletedEntry, DocumentEntry, DocumentKind, Stored } from './documents.ts';
import type { Position, ScenarioSet, Shock } from './engine-data.ts';
import type { Template } from './review.ts';

/** The engine's lists and defaults, which the page cannot import. */
export interface Catalogue {
  readonly dynamics: readonly {
    readonly name: string;
    readonly label: string;
    readonly description: string;
  }[];
  readonly models: Catalogue['dynamics'];
  readonly defaultDynamics: readonly string[];
  readonly defaultScenarios: ScenarioSet;
  readonly noShock: Shock;
}

const preferences = z
  .strictObject({
    theme: z.enum(['light', 'dark']),
    screen: z.string().max(100),
    marketId: documentId,
    marketView: z.string().max(100),
    bookId: documentId,
    /** By kind of table, then by its headings. */
    columnMappings: z.record(z.string(), z.record(z.string(), columnMapping)),
    historyId: documentId,
    greeksDynamics: dynamicsName,
    stressDynamics: z.array(dynamicsName).min(1),
    scenarios: unparsed<ScenarioSet>(),
    guideDismissed: z.boolean(),
    /** By the id of a market, so that a new day is never compared with an old day's yesterday. */
    previousDays: z.record(
      z.string(),
      z.strictObject({ marketId: documentId, bookId: documentId }).partial(),
    ),
    /** Named sets by name, and stored ones by id. */
    morningStresses: z.array(z.union([z.string().max(100), documentId])),
    limitsId: documentId.nullable(),
    betas: z.record(z.string(), z.number()),
    closes: z.strictObject({ indexId: documentId, volIndexId: documentId }).partial(),
    valueAtRisk: z.strictObject({
      confidence: z.number(),
      window: z.int().positive(),
      horizon: z.int().positive(),
      volMode: z.enum(['absolute', 'relative']),
    }),
    // Work that is not saved under a name. It may be unfinished, so it is checked only when it is used.
    /** What-if trades, by the id of their book. */
    tradesDraft: z.record(
      z.string(),
      z.strictObject({
        positions: z.array(unparsed<Position>()).readonly(),
        assumptions: z.array(assumption).readonly().optional(),
      }),
    ),
    scenariosDraft: z
      .strictObject({
        key: z.union([z.string().max(100), documentId]).optional(),
        name: z.string(),
        set: unparsed<ScenarioSet>(),
        template: unparsed<Template>().optional(),
      })
      .nullable(),
    /** Each form's fields, as typed. */
    pricerDraft: z.record(z.string(), z.record(z.string(), z.union([z.string(), z.boolean()]))),
  })
  .partial();

/** Where the user left off. */
export type Preferences = z.input<typeof preferences>;

export interface WorkspaceImport {
  readonly added: number;
  /** Documents of the file that the workspace already had. */
  readonly alreadyHere: number;
}

const nothing = z.strictObject({});
const oneDocument = z.strictObject({ id: documentId });

export const WORKSPACE_CALLS = {
  openWorkspace: takes(nothing).returns<{ catalogue: Catalogue; preferences: Preferences }>(),
  savePreferences: takes(preferences).returns<null>(),
  listDocuments: takes(nothing).returns<DocumentEntry[]>(),
  openDocument: takes(oneDocument).returns<Stored<DocumentKind>>(),
  renameDocument: takes(oneDocument.extend({ name: documentName })).returns<null>(),
  deleteDocument: takes(oneDocument).returns<null>(),
  listDeleted: takes(nothing).returns<DeletedEntry[]>(),
  restoreDocument: takes(oneDocument).returns<DocumentEntry>(),
  emptyBin: takes(nothing).returns<null>(),
  /** The file, in base64. */
  exportWorkspace: takes(nothing).returns<string>(),
  importWorkspace: takes(z.strictObject({ file: uploadedFile })).returns<WorkspaceImport>(),
};

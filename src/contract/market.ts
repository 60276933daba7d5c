import { z } from 'zod';
import { documentId, documentName, tableOptions, takes, unparsed, uploadedFile } from './call.ts';
import type { Stored } from './documents.ts';
import type {
  Chain,
  ChainFit,
  DividendData,
  FitReport,
  FutureSmiles,
  HistoryFit,
  MarketData,
  RateData,
  SurfaceComparison,
  SurfaceView,
  UnderlyingData,
} from './engine-data.ts';

const time = z.union([z.string().max(30), z.number()]);

/** Without `settlement` or `right`, it stands for every quote of its expiry and strike. */
const point = z.strictObject({
  expiry: time,
  strike: z.number().positive(),
  settlement: z.enum(['am', 'pm']).optional(),
  right: z.enum(['call', 'put']).optional(),
});
export type Point = z.infer<typeof point>;

const fitChoices = z.strictObject({
  /** Without one, a chain gets the default and a table is used as it is. */
  model: z.string().max(100).optional(),
  exclude: z.array(point).readonly().optional(),
  overrides: z
    .array(point.extend({ vol: z.number().positive().max(10) }))
    .readonly()
    .optional(),
});
export type FitChoices = z.infer<typeof fitChoices>;

interface FromFile {
  readonly source: string;
  readonly warnings: readonly string[];
}

export interface FitSettings extends FitChoices {
  readonly curve?: FromFile & { readonly rate: RateData };
  readonly dividends?: FromFile & { readonly dividends: readonly DividendData[] };
}

/** All that is needed to fit one underlying again. */
export interface FitInput {
  readonly read: FromFile & ({ readonly chain: Chain } | { readonly given: UnderlyingData });
  readonly settings: FitSettings;
}

export interface UnderlyingFit extends FitInput {
  /** Absent where the figures are used as they were given. */
  readonly report?: FitReport;
  /** Present where a chain was fitted. */
  readonly quoted?: Pick<ChainFit, 'expiries' | 'droppedQuotes' | 'repairs' | 'income'>;
  readonly warnings: readonly string[];
}

export interface MarketDocument {
  readonly market: MarketData;
  /** Where the figures came from: a file's name, or a credit. */
  readonly source: string;
  /** By underlying. Read it with `fitOf`. */
  readonly fits?: Readonly<Record<string, UnderlyingFit>>;
  readonly warnings: readonly string[];
}

export const marketOptions = tableOptions.extend({
  underlying: z.string().min(1).optional(),
  spot: z.number().positive().optional(),
  date: z.iso.date().optional(),
  time: z.string().optional(),
  rate: z.number().optional(),
  strikeUnit: z.enum(['level', 'percent', 'delta']).optional(),
  exercise: z.enum(['european', 'american']).optional(),
});

/** What a vendor's file may lack. */
export type MarketOptions = z.infer<typeof marketOptions>;

const TABLE_KINDS = ['chain', 'vols', 'book', 'curve', 'dividends', 'closes'] as const;
export type TableKind = (typeof TABLE_KINDS)[number];

/** The top of a file, and what its columns are taken to mean. */
export interface TablePreview {
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly meanings: readonly string[];
  readonly columns: Readonly<Record<string, number>>;
  readonly isComplete: boolean;
  /** The headings are most likely a row of data. */
  readonly lacksHeadings: boolean;
  /** The same for all files with these headings. */
  readonly layout: string;
}

/** `rows` is the account of a chain's quotes, as CSV. */
const MARKET_EXPORTS = ['csv', 'xlsx', 'json', 'rows'] as const;
export type MarketExport = (typeof MARKET_EXPORTS)[number];

const carryKind = z.enum(['curve', 'dividends']);
export type CarryKind = z.infer<typeof carryKind>;

const storedUnderlying = z.strictObject({ id: documentId, revision: z.int(), underlying: z.string() });
const surface = z.strictObject({ market: unparsed<MarketData>(), underlying: z.string() });
const quotedSurface = surface.extend({
  quoted: z
    .array(z.strictObject({ time, strikes: z.array(z.number().positive()).readonly() }))
    .readonly()
    .optional(),
});

export const MARKET_CALLS = {
  previewTable: takes(
    z.strictObject({ file: uploadedFile, kind: z.enum(TABLE_KINDS), options: tableOptions }),
  ).returns<TablePreview>(),
  /** With `into`, the file's underlyings join that market. */
  importMarket: takes(
    z.strictObject({ file: uploadedFile, options: marketOptions, into: documentId.optional() }),
  ).returns<Stored<'market'>>(),
  createMarket: takes(
    z.strictObject({ name: documentName, source: z.string(), market: unparsed<MarketData>() }),
  ).returns<Stored<'market'>>(),
  /** Without `file`, it takes the curve or the dividends out again. */
  loadCarry: takes(
    storedUnderlying.extend({ kind: carryKind, file: uploadedFile.optional(), options: tableOptions }),
  ).returns<Stored<'market'>>(),
  refitMarket: takes(storedUnderlying.extend({ choices: fitChoices })).returns<Stored<'market'>>(),
  removeUnderlying: takes(storedUnderlying).returns<Stored<'market'>>(),
  /** The same quotes under another model. Nothing is stored. */
  tryModel: takes(storedUnderlying.extend({ model: z.string().max(100) })).returns<{
    market: MarketData;
    report?: FitReport;
  }>(),
  /** The file's content, in base64. */
  exportMarket: takes(z.strictObject({ id: documentId, format: z.enum(MARKET_EXPORTS) })).returns<string>(),

  viewSurface: takes(quotedSurface).returns<SurfaceView>(),
  compareSurfaces: takes(
    quotedSurface.extend({ other: unparsed<MarketData>(), basis: z.enum(['contract', 'tenor']) }),
  ).returns<SurfaceComparison>(),
  viewFutureSmiles: takes(
    surface.extend({ move: z.strictObject({ spot: z.number(), days: z.number(), expiry: z.number() }) }),
  ).returns<FutureSmiles>(),

  /** Of the history's last `days`. */
  measureStability: takes(
    z.strictObject({ historyId: documentId, days: z.int().min(2) }),
  ).returns<HistoryFit>(),
  openHistoryDay: takes(z.strictObject({ historyId: documentId, date: z.string() })).returns<
    Stored<'market'>
  >(),
};

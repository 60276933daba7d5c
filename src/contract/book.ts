import { z } from 'zod';
import {
  documentId,
  documentName,
  dynamicsName,
  tableOptions,
  takes,
  unparsed,
  uploadedFile,
} from './call.ts';
import type { DocumentEntry, Stored } from './documents.ts';
import type { Book, MarketData, PricedPosition } from './engine-data.ts';

export const assumption = z.strictObject({
  field: z.enum(['multiplier', 'exercise', 'settlement']),
  value: z.union([z.string(), z.number()]),
  ids: z.array(z.string()).readonly(),
});

/** A term that a file left out, and the usual value that some positions were given. */
export type Assumption = z.infer<typeof assumption>;

export interface BookDocument {
  readonly book: Book;
  readonly assumptions?: readonly Assumption[];
  /** What its file held that may carry equity risk, but is not in it. */
  readonly omitted?: readonly string[];
  /** What was assumed when the book was read. */
  readonly warnings: readonly string[];
}

/** A whole position's value and Greeks in money, so that they add up across underlyings. */
export interface Exposure {
  readonly value: number;
  /** Delta × spot. */
  readonly delta: number;
  /** The change in that cash delta for a 1% rise in spot. */
  readonly gamma: number;
  readonly vega: number;
  readonly theta: number;
  readonly rho: number;
}

export interface MarkDistance {
  /** Model less mark, for the whole position. */
  readonly gap: number;
  /** The same gap as a volatility, to first order. Absent where vega is too small to tell. */
  readonly volGap?: number;
}

export type Valuation =
  | {
      readonly unit: PricedPosition;
      readonly exposure: Exposure;
      readonly fromMark?: MarkDistance;
      readonly warnings: readonly string[];
    }
  | { readonly problem: string };

export const BOOK_CALLS = {
  importBook: takes(z.strictObject({ file: uploadedFile, options: tableOptions })).returns<Stored<'book'>>(),
  /** Reads pasted text as a book file would be read, and stores nothing. */
  readPositions: takes(z.strictObject({ text: z.string(), options: tableOptions })).returns<BookDocument>(),
  /** Refuses what `saveBook` would. With a market, it also warns of currencies that are in doubt. */
  checkBook: takes(
    z.strictObject({ book: unparsed<Book>(), market: unparsed<MarketData>().optional() }),
  ).returns<{ warnings: string[] }>(),
  createBook: takes(z.strictObject({ name: documentName, book: unparsed<Book>() })).returns<Stored<'book'>>(),
  saveBook: takes(
    z.strictObject({
      id: documentId,
      revision: z.int(),
      book: unparsed<Book>(),
      /** How many of the stored positions stay before and after `book`'s, so that an edit sends only what changed. */
      keep: z.strictObject({ first: z.int().min(0), last: z.int().min(0) }).optional(),
      assumptions: z.array(assumption).optional(),
      omitted: z.array(z.string()).optional(),
    }),
  ).returns<DocumentEntry>(),
  /** One valuation for each position, in order. A position that cannot be priced does not stop the rest. */
  valuePositions: takes(
    z.strictObject({ market: unparsed<MarketData>(), book: unparsed<Book>(), dynamics: dynamicsName }),
  ).returns<Valuation[]>(),
};

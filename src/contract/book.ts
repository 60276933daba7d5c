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

export interface BookDocument {
  readonly book: Book;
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

export type Valuation =
  | { readonly unit: PricedPosition; readonly exposure: Exposure; readonly warnings: readonly string[] }
  | { readonly problem: string };

export const BOOK_CALLS = {
  importBook: takes(z.strictObject({ file: uploadedFile, options: tableOptions })).returns<Stored<'book'>>(),
  createBook: takes(z.strictObject({ name: documentName, book: unparsed<Book>() })).returns<Stored<'book'>>(),
  saveBook: takes(
    z.strictObject({ id: documentId, revision: z.int(), book: unparsed<Book>() }),
  ).returns<DocumentEntry>(),
  /** One valuation for each position, in order. A position that cannot be priced does not stop the rest. */
  valuePositions: takes(
    z.strictObject({ market: unparsed<MarketData>(), book: unparsed<Book>(), dynamics: dynamicsName }),
  ).returns<Valuation[]>(),
};

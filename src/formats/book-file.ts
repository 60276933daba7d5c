import { BOOK } from './book/book-columns.ts';
import { activityStatement, flexQuery } from './book/brokers/interactive-brokers.ts';
import { schwab } from './book/brokers/schwab.ts';
import type { Broker } from './book/brokers/sections.ts';
import { tastytrade } from './book/brokers/tastytrade.ts';
import { accountStatement, positionStatement } from './book/brokers/thinkorswim.ts';
import { readBook, type BookFile } from './book/read-book.ts';
import { parseBook } from './documents.ts';
import { isJson, parseJson } from './json.ts';
import type { SourceFile } from './source-file.ts';
import { readFirstMatch } from './table/first-match.ts';
import type { Sheet } from './table/sheet.ts';
import { findTable, type TableOptions } from './table/table.ts';
import { unpack } from './unpack.ts';

const NEEDS = 'A book needs a quantity, with a symbol or with underlying, right, strike and expiry.';

/** Exports that are more than one plain table. Those of Fidelity and TWS need no entry. */
const BROKERS: readonly Broker[] = [
  activityStatement,
  flexQuery,
  schwab,
  positionStatement,
  accountStatement,
  tastytrade,
];

function bookReader(sheet: Sheet, options: TableOptions): (() => BookFile) | undefined {
  const sections = BROKERS.reduce<Sheet[] | undefined>((found, broker) => found ?? broker(sheet), undefined);
  const tables = (sections ?? [sheet]).map((section) => findTable(section, BOOK, options));
  if (tables.length === 0 || !tables.every((table) => table !== undefined)) return undefined;
  return () => readBook(tables);
}

function withOmitted(read: BookFile, sheets: readonly string[]): BookFile {
  return sheets.length > 0 ? { ...read, omitted: [...(read.omitted ?? []), ...sheets] } : read;
}

/** Reads positions from JSON, a table or a broker's export. */
export async function readBookFile(file: SourceFile, options: TableOptions = {}): Promise<BookFile> {
  const content = await unpack(file);
  if (isJson(content))
    return { book: parseBook(parseJson(content), content.name), assumptions: [], warnings: [] };
  return readFirstMatch(content, NEEDS, options, (sheet) => bookReader(sheet, options), withOmitted);
}

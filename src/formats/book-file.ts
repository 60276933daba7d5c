import { BOOK } from './book/book-columns.ts';
import { readBook, type BookFile } from './book/read-book.ts';
import { parseBook } from './documents.ts';
import { isJson, parseJson } from './json.ts';
import type { SourceFile } from './source-file.ts';
import { firstMatch } from './table/first-match.ts';
import { readSheets } from './table/sheet.ts';
import { findTable, type TableOptions } from './table/table.ts';
import { unpack } from './unpack.ts';

const NEEDS = 'A book needs a quantity, with a symbol or with underlying, right, strike and expiry.';

/** Reads positions from JSON, a table or a broker's export. */
export async function readBookFile(file: SourceFile, options: TableOptions = {}): Promise<BookFile> {
  const content = await unpack(file);
  if (isJson(content))
    return { book: parseBook(parseJson(content), content.name), assumptions: [], warnings: [] };
  const { found, warnings } = firstMatch(
    await readSheets(content),
    (sheet) => findTable(sheet, BOOK, options),
    NEEDS,
  );
  const read = readBook([found]);
  return { ...read, warnings: [...warnings, ...read.warnings] };
}

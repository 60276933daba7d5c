import { InputError } from '../engine/input-error.ts';
import { BOOK } from './book/book-columns.ts';
import { CHAIN } from './chain/chain-columns.ts';
import { CLOSES } from './closes-file.ts';
import { CURVE } from './curve-file.ts';
import { DIVIDENDS } from './dividend-file.ts';
import type { SourceFile } from './source-file.ts';
import { headedSheets, likeliestHeader } from './table/first-match.ts';
import { findTable, tableUnder, type TableKind, type TableOptions } from './table/table.ts';
import { unpack } from './unpack.ts';
import { isDate } from './values/dates.ts';
import { isNumber } from './values/numbers.ts';
import { VOL_LIST } from './vols/vol-list.ts';
import { quoted } from './wording.ts';

const KINDS = {
  chain: CHAIN,
  vols: VOL_LIST,
  book: BOOK,
  curve: CURVE,
  dividends: DIVIDENDS,
  closes: CLOSES,
};
const PREVIEW_ROWS = 20;

export type PreviewKind = keyof typeof KINDS;

/** What a screen needs to let the user map a file's columns. */
export async function previewTable(file: SourceFile, kindName: PreviewKind, options: TableOptions = {}) {
  const kind: TableKind<string> = KINDS[kindName];
  const sheets = await headedSheets(await unpack(file), options);
  const complete = sheets.map((sheet) => findTable(sheet, kind, options)).find(Boolean);
  const header = likeliestHeader(sheets[0]);
  const table = complete ?? (header && tableUnder(sheets[0], header, kind.vocabulary, options));
  if (!table) throw new InputError(`${file.name}: is empty.`);
  const found = Object.entries(table.columns).flatMap(([meaning, columns]) =>
    columns ? [[meaning, columns[0]] as const] : [],
  );
  return {
    headings: table.header.cells.map(String),
    rows: table.body.slice(0, PREVIEW_ROWS).map(({ cells }) => cells.map(String)),
    meanings: Object.keys(kind.vocabulary),
    columns: Object.fromEntries(found),
    isComplete: complete !== undefined,
    lacksHeadings: !complete && table.header.cells.some((cell) => isNumber(cell) || isDate(cell)),
    layout: table.header.cells.map((cell) => String(cell).toLowerCase()).join('|'),
  };
}

/** Refuses a mapping that names a meaning or a column that is not there, which a reader would pass over. */
export async function checkMapping(
  file: SourceFile,
  kinds: readonly PreviewKind[],
  options: TableOptions,
): Promise<void> {
  const mapping = Object.entries(options.columns ?? {});
  if (mapping.length === 0) return;
  const meanings = [...new Set(kinds.flatMap((kind) => Object.keys(KINDS[kind].vocabulary)))];
  const previews = await Promise.all(kinds.map((kind) => previewTable(file, kind, options)));
  for (const [meaning, column] of mapping) {
    if (!meanings.includes(meaning))
      throw new InputError(`No column can mean ${quoted(meaning)}. Choose from ${meanings.join(', ')}.`);
    if (column !== null && !previews.some(({ columns }) => meaning in columns)) {
      const named = typeof column === 'number' ? column + 1 : quoted(column);
      const headings = previews[0].headings.map(quoted).join(', ');
      throw new InputError(`${file.name}: has no column ${named} for ${meaning}. Choose from ${headings}.`);
    }
  }
}

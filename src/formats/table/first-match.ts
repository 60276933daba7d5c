import { InputError } from '../../engine/input-error.ts';
import { OptionNeededError } from '../option-needed.ts';
import type { SourceFile } from '../source-file.ts';
import { unpack, type Content } from '../unpack.ts';
import { listed, quoted } from '../wording.ts';
import { filledCells } from './rows.ts';
import { readSheets, type Row, type Sheet } from './sheet.ts';
import type { TableOptions } from './table.ts';

const LEGACY_ENCODING =
  'The file is not UTF-8, and is read as Windows-1252. If names look wrong, save it as UTF-8.';

/** Gives the function that reads a sheet, if it knows the sheet's layout. */
export type Recogniser<Result> = (sheet: Sheet) => (() => Result) | undefined;

/** A table without headings is given numbered ones, so that its first row is not lost as a header. */
export async function headedSheets(content: Content, { firstRow }: TableOptions): Promise<Sheet[]> {
  const sheets = await readSheets(content);
  if (firstRow !== 'data') return sheets;
  return sheets.map((sheet) => {
    const width = sheet.rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
    const cells = Array.from({ length: width }, (_, i) => `Column ${i + 1}`);
    return { ...sheet, rows: [{ line: 0, cells }, ...sheet.rows] };
  });
}

/** The first of the widest rows near the top. */
export function likeliestHeader(sheet: Sheet): Row | undefined {
  const top = sheet.rows.slice(0, 20);
  const widest = Math.max(...top.map((row) => filledCells(row).length));
  return top.find((row) => filledCells(row).length >= 0.75 * widest);
}

function unrecognised(sheet: Sheet, needs: string, { columns = {} }: TableOptions): InputError {
  if (sheet.rows.length === 1) {
    const message = `${sheet.name}: has only one row. It needs a header, and data below it.`;
    // A screen can still have its columns mapped.
    return Object.assign(new OptionNeededError('columns', ''), { message });
  }
  const header = likeliestHeader(sheet);
  const seen = header ? `Row ${header.line} has ${listed(filledCells(header).map(quoted))}.` : 'It is empty.';
  const mapped = Object.entries(columns).map(([meaning, column]) => `${meaning}=${column}`);
  const cause = mapped.length > 0 ? `do not fit the mapping (${listed(mapped)})` : 'are not recognised';
  return new OptionNeededError('columns', `${sheet.name}: the columns ${cause}. ${needs} ${seen}`);
}

/** Reads the first sheet that is recognised, and warns of any other. `needs` says which columns were sought. */
export async function readFirstMatch<Result extends { warnings: string[] }>(
  content: Content,
  needs: string,
  options: TableOptions,
  recognise: Recogniser<Result>,
  noteUnread: (result: Result, sheets: readonly string[]) => Result = (result) => result,
): Promise<Result> {
  const sheets = await headedSheets(content, options);
  const [first, ...others] = sheets.flatMap((sheet) => {
    const read = recognise(sheet);
    return read ? [{ name: sheet.name, read }] : [];
  });
  if (!first) throw unrecognised(sheets[0], needs, options);
  const result = noteUnread(
    first.read(),
    others.map(({ name }) => name),
  );
  const unread = others.map(({ name }) => `Read ${first.name}, and not ${name}.`);
  const guessed = content.kind === 'text' && content.isLegacy ? [LEGACY_ENCODING] : [];
  return { ...result, warnings: [...guessed, ...unread, ...result.warnings] };
}

export async function readTableFile<Result extends { warnings: string[] }>(
  file: SourceFile,
  needs: string,
  options: TableOptions,
  recognise: Recogniser<Result>,
): Promise<Result> {
  return readFirstMatch(await unpack(file), needs, options, recognise);
}

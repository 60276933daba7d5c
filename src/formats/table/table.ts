import { InputError } from '../../engine/input-error.ts';
import { median } from '../../engine/math/collections.ts';
import { memoized } from '../memoized.ts';
import { isMissing, toWord, type Cell } from '../values/cell.ts';
import { isDate } from '../values/dates.ts';
import { isNumber } from '../values/numbers.ts';
import { quoted, rowsNamed } from '../wording.ts';
import {
  columnsHeaded,
  recogniseColumns,
  type ColumnMapping,
  type Columns,
  type Vocabulary,
} from './columns.ts';
import { notationOf, type CellReader, type Notation, type NotationOptions } from './notation.ts';
import { filledCells, isFilled, isTotalsRow } from './rows.ts';
import type { Row, Sheet } from './sheet.ts';

export interface TableOptions extends NotationOptions {
  readonly columns?: ColumnMapping;
  /** `data` for a table without headings, whose columns must then be mapped. */
  readonly firstRow?: 'headings' | 'data';
}

/** One kind of table: the meanings that its columns may have, and those that it cannot do without. */
export interface TableKind<Meaning extends string> {
  readonly vocabulary: Vocabulary<Meaning>;
  readonly isComplete: (columns: Columns<Meaning>, header: Row) => boolean;
}

/** A row cannot be read. `reason` is shared by all rows with that fault, so that they can be counted. */
export class RowError extends InputError {
  readonly reason: string;

  constructor(message: string, reason: string) {
    super(message);
    this.reason = reason;
  }
}

export const MOST_TITLE_ROWS = 60;
const SAMPLE_ROWS = 60;

/** A sheet with a header. Its readers give `undefined` for a missing value and refuse a malformed one. */
export class Table<Meaning extends string> {
  readonly sheet: Sheet;
  readonly header: Row;
  readonly columns: Columns<Meaning>;
  readonly notation: Notation;
  readonly titles: readonly Row[];
  /** The number of fields in nearly every row, or Infinity if they vary. */
  readonly usualWidth: number;
  readonly #namedWidth: number;
  #body: readonly Row[] | undefined;

  constructor(sheet: Sheet, header: Row, columns: Columns<Meaning>, notation: Notation) {
    this.sheet = sheet;
    this.header = header;
    this.columns = columns;
    this.notation = notation;
    this.titles = sheet.rows.slice(0, sheet.rows.indexOf(header));
    this.#namedWidth = header.cells.findLastIndex(isFilled) + 1;
    const widths = sampleBelow(sheet.rows, this.titles.length).map(({ cells }) => cells.length);
    const middle = median(widths);
    const isUsual = widths.filter((width) => width === middle).length >= 0.9 * widths.length;
    this.usualWidth = isUsual ? middle : Infinity;
  }

  /** The rows below the header, less any repeats of it. */
  get body(): readonly Row[] {
    const { cells: headings, text } = this.header;
    const repeatsHeader = (row: Row) =>
      text === undefined
        ? headings.every((heading, i) => heading === (row.cells[i] ?? ''))
        : row.text === text;
    return (this.#body ??= this.sheet.rows
      .slice(this.titles.length + 1)
      .filter((row) => !repeatsHeader(row)));
  }

  /** The same rows, seen through other columns. */
  withColumns(columns: Columns<Meaning>): Table<Meaning> {
    return new Table(this.sheet, this.header, columns, this.notation);
  }

  has(meaning: Meaning): boolean {
    return this.columns[meaning] !== undefined;
  }

  heading(meaning: Meaning): string {
    return String(this.header.cells[this.columns[meaning]?.[0] ?? -1] ?? '');
  }

  /** Whatever meaning they were given. */
  readonly columnsHeaded = memoized((headings: string) => columnsHeaded(this.header, headings));

  /** The headings of the columns that have no meaning. */
  unusedHeadings(): Cell[] {
    return this.header.cells.filter((cell, column) => isFilled(cell) && !this.uses(column));
  }

  uses(column: number): boolean {
    return Object.values<readonly number[] | undefined>(this.columns).some((own) => own?.includes(column));
  }

  /** The rows of data, each of the right width, and the notes among them. */
  records(): { records: Row[]; notes: Row[]; warnings: string[] } {
    const withFigures = new Set(this.body.filter(({ cells }) => cells.some(isNumber)));
    const openings = new Set([...withFigures].map(({ cells }) => cells[0]).filter(isFilled));
    // A row whose only figure is spoilt still opens as the others do: with a date, or with their ticker.
    const looksAlike = ({ cells }: Row) => isDate(cells[0]) || (openings.has(cells[0]) && cells.some(isDate));
    const isRecord = (row: Row) => (withFigures.has(row) || looksAlike(row)) && !isTotalsRow(row);
    const rows = Map.groupBy(this.body, isRecord);
    const [records, notes] = [rows.get(true) ?? [], rows.get(false) ?? []];
    if (records.length === 0)
      throw new InputError(`${this.sheet.name}: has a header but no figures. Export it again.`);
    for (const row of records) this.checkWidth(row);
    const lines = notes.map(({ line }) => line);
    return {
      records,
      notes,
      warnings: lines.length > 0 ? [`Passed over text and totals in ${rowsNamed(lines)}.`] : [],
    };
  }

  place(row: Row): string {
    return `${this.sheet.name}, row ${row.line}`;
  }

  fault(row: Row, reason: string, explanation: string): RowError {
    return new RowError(`${this.place(row)}: ${explanation}`, reason);
  }

  /** A stray or lost delimiter shifts every later value into the wrong column. */
  checkWidth(row: Row): void {
    if (row.cells.length < this.usualWidth && this.usualWidth < Infinity) {
      throw this.fault(row, 'too few fields', 'has fewer fields than the other rows. Complete or remove it.');
    }
    if (row.cells.findLastIndex(isFilled) < this.#namedWidth) return;
    const remedy = 'Put quotes around any value that holds the delimiter.';
    throw this.fault(row, 'more fields than headings', `has more fields than the header. ${remedy}`);
  }

  cell(row: Row, meaning: Meaning): Cell | undefined {
    const columns = this.columns[meaning];
    if (!columns) return undefined;
    const cell = row.cells[columns[0]];
    if (
      columns.length > 1 &&
      columns.some((column) => toWord(row.cells[column] ?? '') !== toWord(cell ?? ''))
    ) {
      throw this.fault(
        row,
        `two values of ${meaning}`,
        `the columns headed ${quoted(this.heading(meaning))} differ. Keep one.`,
      );
    }
    return isMissing(cell) ? undefined : cell;
  }

  text(row: Row, meaning: Meaning): string | undefined {
    return this.cell(row, meaning)?.toString();
  }

  /** `expected` completes "is not…" in the message for a cell that `parse` does not know. */
  read<Value>(row: Row, meaning: Meaning, parse: CellReader<Value>, expected: string): Value | undefined {
    const cell = this.cell(row, meaning);
    if (cell === undefined) return undefined;
    const value = parse(cell, { line: row.line, column: this.columns[meaning]?.[0] });
    if (value !== undefined) return value;
    const explanation = `${quoted(cell)} under ${quoted(this.heading(meaning))} is not ${expected}. Correct it.`;
    throw this.fault(row, `unreadable ${meaning}`, explanation);
  }

  number(row: Row, meaning: Meaning): number | undefined {
    return this.read(row, meaning, this.notation.number, 'a number');
  }

  date(row: Row, meaning: Meaning): string | undefined {
    return this.read(row, meaning, this.notation.date, 'a date');
  }

  /** For a value that the row cannot do without: `table.number(row, 'strike') ?? table.missing(row, 'strike')`. */
  missing(row: Row, meaning: Meaning): never {
    throw this.fault(row, `no ${meaning}`, `has no ${meaning}. Fill it in or remove the row.`);
  }
}

/** Rows from all down the table, since a column may be blank or of one sort at the top. */
function sampleBelow(rows: readonly Row[], at: number): Row[] {
  const step = Math.ceil((rows.length - at) / SAMPLE_ROWS);
  const sample: Row[] = [];
  for (let i = at + 1; i < rows.length; i += i <= at + SAMPLE_ROWS ? 1 : step) sample.push(rows[i]);
  return sample;
}

export function tableUnder<Meaning extends string>(
  sheet: Sheet,
  header: Row,
  vocabulary: Vocabulary<Meaning>,
  options: TableOptions,
): Table<Meaning> {
  const sample = sampleBelow(sheet.rows, sheet.rows.indexOf(header));
  return new Table(
    sheet,
    header,
    recogniseColumns(header, sample, vocabulary, options.columns),
    notationOf(sheet, options),
  );
}

/** The table under the first row that names all the columns that `kind` needs, and all that the user mapped. */
export function findTable<Meaning extends string>(
  sheet: Sheet,
  kind: TableKind<Meaning>,
  options: TableOptions,
): Table<Meaning> | undefined {
  const mapped = Object.entries(options.columns ?? {}).filter(([, column]) => column !== null);
  for (const header of sheet.rows.slice(0, MOST_TITLE_ROWS)) {
    const cells = filledCells(header);
    if (cells.length < mapped.length || cells.filter(isNumber).length > cells.length / 4) continue;
    const table = tableUnder(sheet, header, kind.vocabulary, options);
    if (mapped.every(([meaning]) => meaning in table.columns) && kind.isComplete(table.columns, header))
      return table;
  }
  return undefined;
}

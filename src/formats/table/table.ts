import { InputError } from '../../engine/input-error.ts';
import { median } from '../../engine/math/collections.ts';
import { isMissing, toWord, type Cell } from '../values/cell.ts';
import { isNumber } from '../values/numbers.ts';
import { quoted } from '../wording.ts';
import { recogniseColumns, type ColumnMapping, type Columns, type Vocabulary } from './columns.ts';
import { notationOf, type CellReader, type Notation, type NotationOptions } from './notation.ts';
import { filledCells, isFilled } from './rows.ts';
import type { Row, Sheet } from './sheet.ts';

export interface TableOptions extends NotationOptions {
  readonly columns?: ColumnMapping;
}

/** One kind of table: the meanings that its columns may have, and those that it cannot do without. */
export interface TableKind<Meaning extends string> {
  readonly vocabulary: Vocabulary<Meaning>;
  readonly isComplete: (columns: Columns<Meaning>) => boolean;
}

/** A row cannot be read. `reason` is shared by all rows with that fault, so that they can be counted. */
export class RowError extends InputError {
  readonly reason: string;

  constructor(message: string, reason: string) {
    super(message);
    this.reason = reason;
  }
}

const MOST_TITLE_ROWS = 60;
const SAMPLE_ROWS = 60;

/** A sheet with a header. Its readers give `undefined` for a missing value and refuse a malformed one. */
export class Table<Meaning extends string> {
  readonly sheet: Sheet;
  readonly header: Row;
  readonly columns: Columns<Meaning>;
  readonly notation: Notation;
  readonly titles: readonly Row[];
  /** The rows below the header, less any repeats of it. */
  readonly body: readonly Row[];
  /** The number of fields in nearly every row, or Infinity if they vary. */
  readonly usualWidth: number;

  constructor(sheet: Sheet, header: Row, columns: Columns<Meaning>, notation: Notation) {
    this.sheet = sheet;
    this.header = header;
    this.columns = columns;
    this.notation = notation;
    const at = sheet.rows.indexOf(header);
    const repeatsHeader = (row: Row) => header.cells.every((cell, i) => cell === (row.cells[i] ?? ''));
    this.titles = sheet.rows.slice(0, at);
    this.body = sheet.rows.slice(at + 1).filter((row) => !repeatsHeader(row));
    const widths = sampleBelow(sheet.rows, at).map(({ cells }) => cells.length);
    const middle = median(widths);
    this.usualWidth =
      widths.filter((width) => width === middle).length >= 0.9 * widths.length ? middle : Infinity;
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

  /** The headings of the columns that have no meaning. */
  unusedHeadings(): Cell[] {
    const used = new Set(Object.values<readonly number[] | undefined>(this.columns).flat());
    return this.header.cells.filter((cell, column) => isFilled(cell) && !used.has(column));
  }

  place(row: Row): string {
    return `${this.sheet.name}, row ${row.line}`;
  }

  fault(row: Row, reason: string, explanation: string): RowError {
    return new RowError(`${this.place(row)}: ${explanation}`, reason);
  }

  /** A stray or lost delimiter shifts every later value into the wrong column. */
  checkWidth(row: Row): void {
    if (row.cells.length < this.usualWidth && this.usualWidth <= this.header.cells.length) {
      throw this.fault(row, 'too few fields', 'has fewer fields than the other rows. Complete or remove it.');
    }
    if (row.cells.findLastIndex(isFilled) <= this.header.cells.findLastIndex(isFilled)) return;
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

/** Each row that could be the header, as the table that it would make. */
export function* candidateTables<Meaning extends string>(
  sheet: Sheet,
  vocabulary: Vocabulary<Meaning>,
  options: TableOptions,
): Generator<{ header: Row; columns: Columns<Meaning> }> {
  for (const [at, header] of sheet.rows.slice(0, MOST_TITLE_ROWS).entries()) {
    const cells = filledCells(header);
    if (cells.filter(isNumber).length > cells.length / 4) continue;
    yield {
      header,
      columns: recogniseColumns(header, sampleBelow(sheet.rows, at), vocabulary, options.columns),
    };
  }
}

/** The table under the first row that names all the columns that `kind` needs. */
export function findTable<Meaning extends string>(
  sheet: Sheet,
  kind: TableKind<Meaning>,
  options: TableOptions,
): Table<Meaning> | undefined {
  for (const { header, columns } of candidateTables(sheet, kind.vocabulary, options)) {
    if (kind.isComplete(columns)) return new Table(sheet, header, columns, notationOf(sheet, options));
  }
  return undefined;
}

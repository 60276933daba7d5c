import Papa from 'papaparse';
import { InputError } from '../../engine/input-error.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import { cleanText, isFilled, NEEDS_CLEANING } from './rows.ts';
import type { Row, Sheet } from './sheet.ts';

/** The comma is last, because it also turns up in numbers and so must lose a tie. */
const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE = { characters: 65_536, rows: 200 };

const DECLARED_DELIMITER = /^"?sep=(.)"?$/im;

function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** The delimiter that splits the most rows. Titles and decimal commas split only some. */
function likeliestDelimiter(text: string): string | undefined {
  const unquoted = text.slice(0, SAMPLE.characters).replace(/"[^"]*"/g, '');
  const lines = unquoted.split('\n', SAMPLE.rows);
  const counts = DELIMITERS.map((delimiter) => lines.filter((line) => line.includes(delimiter)).length);
  const most = Math.max(...counts);
  return most > 0 ? DELIMITERS[counts.findIndex((count) => count >= 0.8 * most)] : undefined;
}

function splitRecord(record: string, delimiter: string): string[] {
  const fields = record.includes('"')
    ? Papa.parse<string[]>(record, { delimiter, newline: '\n' }).data[0]
    : record.split(delimiter);
  return NEEDS_CLEANING.test(record) ? fields.map(cleanText) : fields;
}

/** Kept as text and split when asked for, since the cells of a long history would fill memory. */
class TextRow implements Row {
  static #latest: TextRow | undefined;
  static #latestCells: readonly string[] = [];
  readonly line: number;
  readonly text: string;
  readonly #delimiter: string;

  constructor(line: number, text: string, delimiter: string) {
    this.line = line;
    this.text = text;
    this.#delimiter = delimiter;
  }

  get cells(): readonly string[] {
    if (TextRow.#latest !== this) {
      TextRow.#latest = this;
      TextRow.#latestCells = splitRecord(this.text, this.#delimiter);
    }
    return TextRow.#latestCells;
  }
}

/** A record is a line, unless a line break lies between quotes. */
function quotedRecords(name: string, lines: readonly string[], delimiter: string): string[] {
  // A space before an opening quote would otherwise turn the quote into text.
  const text = lines.map((line) => line.replaceAll(`${delimiter} "`, `${delimiter}"`)).join('\n');
  const records: string[] = [];
  let start = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ errors, meta: { cursor } }) {
      if (errors.length > 0) {
        const line = 1 + occurrences(text.slice(0, start), '\n');
        throw new InputError(`${name}, row ${line}: a quotation mark is not closed. Close or remove it.`);
      }
      records.push(text.slice(start, text[cursor - 1] === '\n' ? cursor - 1 : cursor));
      start = cursor;
    },
  });
  return records;
}

function rowsOf(name: string, records: readonly string[], delimiter: string): Row[] {
  const rows: Row[] = [];
  let line = 1;
  for (const record of records) {
    if (record.length >= LIMITS.columns.most) checkLimit('columns', 1 + occurrences(record, delimiter), name);
    const row = new TextRow(line, record, delimiter);
    if (/\w/.test(record) || row.cells.some(isFilled)) rows.push(row);
    line += 1 + occurrences(record, '\n');
  }
  return rows;
}

/** The lines of a text, however they end. Sizes are checked first, since even splitting a huge one takes gigabytes. */
function linesOf(name: string, text: string): string[] {
  const returns = occurrences(text, '\r');
  checkLimit('rows', Math.max(occurrences(text, '\n'), returns), name);
  const lines = text.split(returns > 0 ? /\r\n?|\n/ : '\n');
  for (const { length } of lines) checkLimit('lineLength', length, name);
  return lines;
}

export function readDelimited(name: string, text: string): Sheet {
  const lines = linesOf(name, text);
  const declared = DECLARED_DELIMITER.exec(lines[0]);
  const found = declared?.[1] ?? likeliestDelimiter(lines.slice(0, 10 * SAMPLE.rows).join('\n'));
  const delimiter = found ?? '\t';
  checkLimit('cells', occurrences(text, found ?? ' '), name);
  // Text with no delimiter is taken to be aligned with spaces, as when pasted from a message.
  const delimited = found ? lines : lines.map((line) => line.replace(/^ +/, '').split(/ +/).join('\t'));
  const records = text.includes('"') ? quotedRecords(name, delimited, delimiter) : delimited;
  const rows = rowsOf(name, records, delimiter);
  return { name, rows: declared ? rows.slice(1) : rows, delimiter: found ?? ' ' };
}

import Papa from 'papaparse';
import { InputError } from '../../engine/input-error.ts';
import { checkLimit } from '../limits.ts';
import { cleanText, isFilled } from './rows.ts';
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

function splitFields(name: string, text: string, delimiter: string): Row[] {
  // A space before an opening quote would otherwise turn the quote into text.
  const tight = text.replaceAll(`${delimiter} "`, `${delimiter}"`);
  const { data, errors } = Papa.parse<string[]>(tight, { delimiter, newline: '\n' });
  const mayHoldBreaks = text.includes('"');
  let line = 1;
  const rows = data.map((fields) => {
    checkLimit('columns', fields.length, name);
    const row = { line, cells: fields.map(cleanText) };
    line += 1 + (mayHoldBreaks ? occurrences(fields.join(''), '\n') : 0);
    return row;
  });
  if (errors.length > 0) {
    const faulty = rows[errors[0].row ?? 0].line;
    throw new InputError(`${name}, row ${faulty}: a quotation mark is not closed. Close or remove it.`);
  }
  return rows;
}

export function readDelimited(name: string, text: string): Sheet {
  checkLimit('rows', occurrences(text, '\n'), name);
  const declared = DECLARED_DELIMITER.exec(text.slice(0, text.indexOf('\n')));
  const delimiter = declared?.[1] ?? likeliestDelimiter(text);
  // Text with no delimiter is taken to be aligned with spaces, as when pasted from a message.
  const delimited = delimiter ? text : text.replace(/^ +/gm, '').replace(/ +/g, '\t');
  checkLimit('cells', occurrences(delimited, delimiter ?? '\t'), name);
  const rows = splitFields(name, delimited, delimiter ?? '\t').slice(declared ? 1 : 0);
  return { name, rows: rows.filter((row) => row.cells.some(isFilled)), delimiter: delimiter ?? ' ' };
}

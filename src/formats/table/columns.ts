import { isMissing, toWord, type Cell } from '../values/cell.ts';
import type { Row } from './sheet.ts';

/** How to recognise the columns of one meaning. */
export interface ColumnRule {
  /** Headings in lower case without punctuation, separated by spaces, the most telling first. */
  readonly headings: string;
  /** A test of the cells, for headings such as "Type" that mean different things to different vendors. */
  readonly holds?: (cell: Cell) => boolean;
  /** Those of the headings that can mean nothing else: their cells are not tested, so a bad one is refused. */
  readonly certain?: string;
  /** The cells are so distinctive that, failing a known heading, any column of them will do. */
  readonly byContent?: true;
}

/** Meanings claim columns in the order given here, and a column has one meaning. */
export type Vocabulary<Meaning extends string> = Readonly<Record<Meaning, ColumnRule>>;

/** The columns of each meaning, counted from 0. Calls and puts side by side give a meaning two. */
export type Columns<Meaning extends string> = Partial<Record<Meaning, readonly number[]>>;

/** The user's own choice of a column for each meaning: by heading, or by position counted from 0, or `null` for none. */
export type ColumnMapping = Readonly<Record<string, string | number | null>>;

/** "Qty (Quantity)" and "Strike ($)" are known by either part. A repeat may be numbered, as in "Bid.1". */
function wordsOf(heading: Cell): string[] {
  const text = String(heading).replace(/[._]\d$/, '');
  const [, outside, inside] = /^([^([]+)[([](.*)[)\]]$/.exec(text) ?? [];
  // A percentage of something is not that thing: "Strike (%)" is no strike.
  return (outside && !inside.includes('%') ? [text, outside, inside] : [text]).map(toWord);
}

export function columnsHeaded(header: Row, headings: string): number[] {
  const wanted = headings.split(/\s+/);
  return header.cells.flatMap((cell, column) =>
    wordsOf(cell).some((word) => wanted.includes(word)) ? column : [],
  );
}

function mappedColumn(header: Row, choice: ColumnMapping[string]): number {
  if (choice === null) return -1;
  if (typeof choice === 'number') return choice < header.cells.length ? choice : -1;
  return header.cells.findIndex((cell) => String(cell).toLowerCase() === choice.trim().toLowerCase());
}

/** `sample` is some of the rows below the header. */
export function recogniseColumns<Meaning extends string>(
  header: Row,
  sample: readonly Row[],
  vocabulary: Vocabulary<Meaning>,
  mapping: ColumnMapping = {},
): Columns<Meaning> {
  const words = header.cells.map(wordsOf);
  const present = new Set(words.flat());
  const free = new Set(words.keys());
  const columns: Columns<Meaning> = {};
  const rules = Object.entries(vocabulary) as [Meaning, ColumnRule][];

  function claim(meaning: Meaning, found: readonly number[]): void {
    if (found.length === 0 || columns[meaning]) return;
    columns[meaning] = found;
    for (const column of found) free.delete(column);
  }
  const values = (column: number) =>
    sample.map(({ cells }) => cells[column]).filter((cell) => !isMissing(cell));

  for (const [meaning] of rules.filter(([name]) => name in mapping)) {
    claim(
      meaning,
      [mappedColumn(header, mapping[meaning])].filter((column) => column >= 0),
    );
  }
  const unmapped = rules.filter(([name]) => !(name in mapping));
  for (const [meaning, { headings, holds, certain = '' }] of unmapped) {
    for (const heading of headings.split(/\s+/).filter((word) => present.has(word))) {
      const named = [...free].filter((column) => words[column].includes(heading));
      const isTested = holds && !certain.split(' ').includes(heading);
      claim(meaning, isTested ? named.filter((column) => values(column).some(holds)) : named);
    }
  }
  if (Object.keys(columns).length === 0) return columns;
  for (const [meaning, { holds, byContent }] of unmapped) {
    if (!holds || !byContent || columns[meaning]) continue;
    const fitting = [...free].filter(
      (column) => values(column).filter(holds).length > 0.8 * values(column).length,
    );
    if (fitting.length === 1) claim(meaning, fitting);
  }
  return columns;
}

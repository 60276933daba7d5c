import { memoized } from '../memoized.ts';

/** Trimmed text, or a number that a workbook stored as one and that so needs no parsing. */
export type Cell = string | number;

const MISSING = /^(?:[-–—]{0,3}|\.|#?n\/?a(?: .*)?|n\.a\.|nan|nat|null|none|<na>|\\n)$/i;

/** Empty, or one of the marks that stand for "no value". */
export function isMissing(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string') return cell === undefined;
  const opensWithDigit = cell >= '0' && cell < ':';
  return !opensWithDigit && MISSING.test(cell);
}

/** Lower-case letters and digits alone, so that `Call/Put`, `call_put` and `CallPut` are one word. */
export function toWord(cell: Cell): string {
  return String(cell)
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^a-z0-9%]/g, '');
}

/** A parser of one of several values, each with its spellings separated by spaces. */
export function spelledAs<Value extends string>(
  spellings: Record<Value, string>,
): (cell: Cell) => Value | undefined {
  const entries = Object.entries(spellings) as [Value, string][];
  const values = new Map(
    entries.flatMap(([value, words]) => words.split(/\s+/).map((word) => [word, value])),
  );
  return memoized((cell) => values.get(toWord(cell)));
}

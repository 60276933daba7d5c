import { closest, distance } from 'fastest-levenshtein';

const MOST_LISTED = 8;
const LONGEST_QUOTE = 60;

export function quoted(value: string | number): string {
  const text = String(value);
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}

export function listed(items: readonly (string | number)[]): string {
  const rest = items.length - MOST_LISTED;
  return items.slice(0, MOST_LISTED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** "row 3", or "rows 3, 4, 9". */
export function rowsNamed(lines: readonly number[]): string {
  return `${lines.length === 1 ? 'row' : 'rows'} ${listed(lines)}`;
}

/** The known word that `word` most likely misspells, if any is near. */
export function nearSpelling(word: string, known: readonly string[]): string | undefined {
  const lower = word.slice(0, LONGEST_QUOTE).toLowerCase();
  const nearest = closest(lower, known);
  return distance(lower, nearest.toLowerCase()) <= Math.max(2, lower.length / 3) ? nearest : undefined;
}

import { toWord, type Cell } from '../values/cell.ts';
import type { Row } from './sheet.ts';

export const NEEDS_CLEANING = /[\s='\u02ff-\uffff]/;

const FULL_WIDTH = /[\uff01-\uff5e]+/g;
const TOTAL = /^(?:(?:account|overall|grand|sub|positions) ?)?totals?(?:$|[ :])|^(?:summe|gesamt)$/i;

/** Trims, makes spaces and letters plain, and unwraps `="007"` and `'=1+1`, which exports use to protect text. */
export function cleanText(text: string): string {
  if (!NEEDS_CLEANING.test(text)) return text;
  const plain = text
    .normalize()
    .replace(FULL_WIDTH, (letters) => letters.normalize('NFKC'))
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/\s/g, ' ')
    .trim();
  return /^="(.*)"$/.exec(plain)?.[1] ?? plain.replace(/^'(?=[=+\-@])/, '');
}

export function isFilled(cell: Cell): boolean {
  return cell !== '';
}

export function filledCells(row: Row): Cell[] {
  return row.cells.filter(isFilled);
}

export function isTotalLabel(cell: Cell | undefined): boolean {
  return TOTAL.test(String(cell));
}

export function isTotalsRow({ cells }: Row): boolean {
  return isTotalLabel(cells.find(isFilled));
}

export function rowText(row: Row): string {
  return filledCells(row).join(', ');
}

/** The column that holds `heading`, whatever its case and punctuation, or -1. */
export function columnOf(row: Row, heading: string): number {
  const word = toWord(heading);
  return row.cells.findIndex((cell) => toWord(cell) === word);
}

export function hasHeadings(row: Row, ...headings: string[]): boolean {
  return headings.every((heading) => columnOf(row, heading) >= 0);
}

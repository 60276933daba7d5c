import { toWord, type Cell } from '../values/cell.ts';
import type { Row } from './sheet.ts';

export const NEEDS_CLEANING = /[\s='\u200b]/;

/** Trims, makes every kind of space plain, and unwraps `="007"` and `'=1+1`, which exports use to protect text. */
export function cleanText(text: string): string {
  if (!NEEDS_CLEANING.test(text)) return text;
  const plain = text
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

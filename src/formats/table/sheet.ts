import type { Content } from '../unpack.ts';
import type { Cell } from '../values/cell.ts';
import { readDelimited } from './delimited.ts';

export interface Row {
  /** Where the user finds it: the line of a text file or the row of a worksheet, counted from 1. */
  readonly line: number;
  readonly cells: readonly Cell[];
  /** The whole row of a text file, which is quicker to compare than its cells. */
  readonly text?: string;
}

/** The rows of a text file or worksheet that hold anything, before any is given a meaning. */
export interface Sheet {
  readonly name: string;
  readonly rows: readonly Row[];
  readonly delimiter?: string;
}

export async function readSheets(content: Content): Promise<Sheet[]> {
  if (content.kind === 'text') return [readDelimited(content.name, content.text)];
  const { readWorkbook } = await import('./workbook.ts');
  return readWorkbook(content.name, content.parts);
}

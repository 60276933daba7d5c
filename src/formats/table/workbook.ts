import { zipSync } from 'fflate';
import readXlsx from 'read-excel-file/universal';
import { InputError } from '../../engine/input-error.ts';
import { checkLimit } from '../limits.ts';
import type { Cell } from '../values/cell.ts';
import { cleanText, isFilled } from './rows.ts';
import type { Sheet } from './sheet.ts';

const CELL_ADDRESS = /\br=["']([A-Z]*)(\d+)["']/g;

/** The library fills the whole rectangle up to the last cell, so one stray cell could exhaust memory. */
function checkExtent(name: string, worksheet: Uint8Array): void {
  let rows = 0;
  let columns = 0;
  for (const [, letters, digits] of new TextDecoder().decode(worksheet).matchAll(CELL_ADDRESS)) {
    const column = [...letters].reduce((sum, letter) => sum * 26 + parseInt(letter, 36) - 9, 0);
    rows = Math.max(rows, Number(digits));
    columns = Math.max(columns, column);
  }
  checkLimit('rows', rows, name);
  checkLimit('columns', columns, name);
  checkLimit('cells', rows * columns, name);
}

function toCell(value: unknown): Cell {
  if (typeof value === 'number') return value;
  if (value instanceof Date) return value.toISOString().replace(/(T00:00:00)?\.\d+Z$/, '');
  return typeof value === 'string' || typeof value === 'boolean' ? cleanText(String(value)) : '';
}

export async function readWorkbook(name: string, parts: Record<string, Uint8Array>): Promise<Sheet[]> {
  for (const [path, bytes] of Object.entries(parts))
    if (path.includes('worksheets/')) checkExtent(name, bytes);
  // The library is handed the parts whose sizes were checked, not the user's archive.
  const archive = new Blob([new Uint8Array(zipSync(parts, { level: 0 }))]);
  try {
    const worksheets = await readXlsx(archive);
    return worksheets.map(({ sheet, data }) => ({
      name: worksheets.length > 1 ? `${name}, sheet "${sheet}"` : name,
      rows: data
        .map((values, i) => ({ line: i + 1, cells: values.map(toCell) }))
        .filter((row) => row.cells.some(isFilled)),
    }));
  } catch {
    throw new InputError(`${name}: the workbook is damaged. Open it and save it again, or save it as CSV.`);
  }
}

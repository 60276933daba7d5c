import { finiteJson } from '../../finite-json.ts';
import { print, printable, printAside } from '../../terminal.ts';

/** Prints a result as JSON or as text, and its warnings on standard error either way. */
export function printResult(
  document: { readonly warnings: readonly string[] },
  json: boolean | undefined,
  paragraphs: () => readonly string[],
): void {
  const warnings = [...new Set(document.warnings)];
  // Made for text too, since it refuses a result that is not finite.
  const asJson = finiteJson({ ...document, warnings }, 2);
  for (const warning of warnings) printAside(`warning: ${printable(warning)}`);
  print(json ? asJson : paragraphs().join('\n\n'));
}

/** Columns of text are aligned left, and the rest right. */
export function table(
  cells: readonly (readonly string[])[],
  isText = (column: number): boolean => column === 0,
): string {
  const rows = cells.map((row) => row.map(printable));
  const widths = rows[0].map((_, j) => rows.reduce((width, row) => Math.max(width, row[j].length), 0));
  const pad = (cell: string, j: number) => (isText(j) ? cell.padEnd(widths[j]) : cell.padStart(widths[j]));
  return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

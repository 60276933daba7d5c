import { OptionNeededError } from '../option-needed.ts';
import { listed, quoted } from '../wording.ts';
import { filledCells } from './rows.ts';
import type { Row, Sheet } from './sheet.ts';

/** The first of the widest rows near the top. */
export function likeliestHeader(sheet: Sheet): Row | undefined {
  const top = sheet.rows.slice(0, 20);
  const widest = Math.max(...top.map((row) => filledCells(row).length));
  return top.find((row) => filledCells(row).length >= 0.75 * widest);
}

/**
 * What `find` makes of the first sheet that it knows. Later sheets that it also knows are named in a warning.
 * `needs` says which columns were looked for.
 */
export function firstMatch<Found>(
  sheets: readonly Sheet[],
  find: (sheet: Sheet) => Found | undefined,
  needs: string,
): { found: Found; warnings: string[] } {
  const matches = sheets.flatMap((sheet) => {
    const found = find(sheet);
    return found === undefined ? [] : [{ sheet, found }];
  });
  if (matches.length === 0) {
    const header = likeliestHeader(sheets[0]);
    const seen = header
      ? `Row ${header.line} has ${listed(filledCells(header).map(quoted))}.`
      : 'It is empty.';
    throw new OptionNeededError(
      'columns',
      `${sheets[0].name}: the columns are not recognised. ${needs} ${seen}`,
    );
  }
  const [first, ...others] = matches;
  const warnings = others.map(({ sheet }) => `Read ${first.sheet.name}, and not ${sheet.name}.`);
  return { found: first.found, warnings };
}

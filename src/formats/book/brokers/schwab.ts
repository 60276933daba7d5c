import { filledCells, hasHeadings } from '../../table/rows.ts';
import { sectionsOf, withColumn, type Broker } from './sections.ts';

/** The account is in the title, or, in an export of all accounts, on the line before each header. */
export const schwab: Broker = (sheet) => {
  if (!/^positions for /i.test(String(sheet.rows[0]?.cells[0]))) return undefined;
  const sections = sectionsOf(sheet.rows, (row) => hasHeadings(row, 'Symbol', 'Description'));
  const titles = sections.map(([header]) => sheet.rows[sheet.rows.indexOf(header) - 1]);
  return sections.map((section, i) => {
    const [title, ...more] = filledCells(titles[i]);
    const account =
      more.length > 0 ? '' : String(title).replace(/^positions for (?:account )?| as of .*/gi, '');
    const rows = section.filter((row) => !titles.includes(row) || filledCells(row).length > 1);
    return withColumn(sheet, rows, 'Account', account);
  });
};

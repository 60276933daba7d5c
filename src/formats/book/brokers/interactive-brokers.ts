import { columnOf } from '../../table/rows.ts';
import type { Row } from '../../table/sheet.ts';
import { toWord } from '../../values/cell.ts';
import { sectionsOf, withColumn, type Broker } from './sections.ts';

const is = (row: Row, column: number, word: string) => toWord(row.cells[column] ?? '') === word;

/** An activity statement is many tables in one. Field 1 names the table, and field 2 the sort of row. */
export const activityStatement: Broker = (sheet) => {
  const rows = sheet.rows.filter(({ cells }) => /^(?:long |short )?open positions$/i.test(String(cells[0])));
  const sections = sectionsOf(rows, (row) => is(row, 1, 'header'));
  if (sections.length === 0) return undefined;
  const account = sheet.rows.find((row) => is(row, 0, 'accountinformation') && is(row, 2, 'account'))
    ?.cells[3];
  return sections.map(([header, ...body]) => {
    const detail = columnOf(header, 'DataDiscriminator');
    const summaries = body.filter((row) => is(row, 1, 'data') && (detail < 0 || is(row, detail, 'summary')));
    return withColumn(sheet, [header, ...summaries], 'Account', account ?? '');
  });
};

/** A Flex query may list each position's lots below its summary, which would count it twice. */
export const flexQuery: Broker = (sheet) => {
  const [header, ...body] = sheet.rows.slice(0, 2);
  const detail = body.length > 0 ? columnOf(header, 'LevelOfDetail') : -1;
  if (detail < 0 || !sheet.rows.some((row) => is(row, detail, 'summary'))) return undefined;
  return [{ ...sheet, rows: sheet.rows.filter((row) => !is(row, detail, 'lot')) }];
};

import { InputError } from '../../../engine/input-error.ts';
import { columnOf, filledCells, hasHeadings, rowText } from '../../table/rows.ts';
import type { Row, Sheet } from '../../table/sheet.ts';
import { isMissing, toWord, type Cell } from '../../values/cell.ts';

import { quoted } from '../../wording.ts';
import { sectionsOf, withColumn, type Broker } from './sections.ts';

const TICKER = /^[/$]?[A-Z][A-Z\d./]{0,6}$/;
const OPTION = /^(\d+) (?:\([^)]*\) )?(\d\d? [A-Z]{3} \d\d) (?:[([][^)\]]*[)\]] )*([\d.]+) (CALL|PUT)$/i;
const HEADINGS = [
  'Account',
  'Underlying',
  'Kind',
  'Quantity',
  'Mark',
  'Multiplier',
  'Expiry',
  'Strike',
  'Right',
  'Settlement',
];

function accountOf({ rows }: Sheet): string {
  return /statement for (\S+)/i.exec(rowText(rows[0]))?.[1] ?? '';
}

function optionTerms(place: string, instrument: string): Cell[] {
  const [, ...terms] = OPTION.exec(instrument) ?? [];
  if (terms.length === 0) {
    throw new InputError(
      `${place}: ${quoted(instrument)} is not a standard option. Write it as "100 18 DEC 26 500 PUT", or remove it.`,
    );
  }
  return [...terms, /\[AM\]/i.test(instrument) ? 'am' : /weekly|quarterly/i.test(instrument) ? 'pm' : ''];
}

/** Under each ticker come perhaps a row for its shares, named for the company, and then its options. */
function unnested(sheet: Sheet, [header, ...body]: readonly Row[]): Sheet {
  const [instrument, quantity, mark] = ['Instrument', 'Qty', 'Mark'].map((heading) =>
    columnOf(header, heading),
  );
  const nameOf = (row: Row) => String(row.cells[instrument] ?? '');
  const isOption = (row: Row) => /^\d.* (?:CALL|PUT)\b/i.test(nameOf(row));
  // The balances at the foot are a name and a sum, which falls in the quantity's column.
  const isHeld = (row: Row) =>
    !isMissing(row.cells[quantity]) &&
    !String(row.cells[quantity]).includes('$') &&
    !/totals:?$/i.test(nameOf(row));
  const rows = sectionsOf(body, (row) => TICKER.test(nameOf(row))).flatMap(([top, ...nested]) => {
    const ticker = nameOf(top);
    const held = nested.filter(isHeld);
    const hasShares = held.some((row) => !isOption(row));
    return (isHeld(top) && !hasShares ? [top, ...held] : held).map((row) => {
      const kind = ticker.startsWith('/') ? 'future' : isOption(row) ? 'option' : 'stock';
      const terms =
        kind === 'option' ? optionTerms(`${sheet.name}, row ${row.line}`, nameOf(row)) : ['', '', '', '', ''];
      return {
        line: row.line,
        cells: [accountOf(sheet), ticker, kind, row.cells[quantity], row.cells[mark] ?? '', ...terms],
      };
    });
  });
  return { ...sheet, rows: [{ line: header.line, cells: HEADINGS }, ...rows] };
}

export const positionStatement: Broker = (sheet) => {
  const isHeader = (row: Row) => hasHeadings(row, 'Instrument', 'Qty', 'Days');
  if (!sheet.rows.slice(0, 20).some(isHeader)) return undefined;
  return sectionsOf(sheet.rows, isHeader).map((section) => unnested(sheet, section));
};

const SECTION_KINDS = new Map(
  Object.entries({ equities: 'stock', options: 'option', futures: 'future', futuresoptions: 'future' }),
);

/** An account statement is a run of titled sections, of which a few list positions. */
export const accountStatement: Broker = (sheet) => {
  const isTitle = (row: Row) => filledCells(row).length === 1 && !/total/i.test(rowText(row));
  const isStatement = sheet.rows.some((row, i) =>
    i === 0 ? /^account statement/i.test(rowText(row)) : row.cells[1] === 'Option Code',
  );
  const tables = (isStatement ? sectionsOf(sheet.rows, isTitle) : []).flatMap(([title, ...rows]) => {
    const kind = SECTION_KINDS.get(toWord(rowText(title)));
    const positions = rows.filter((row) => !/overall totals/i.test(rowText(row)));
    if (!kind || positions.length < 2) return [];
    return [withColumn(sheet, withColumn(sheet, positions, 'Kind', kind).rows, 'Account', accountOf(sheet))];
  });
  return tables.length > 0 ? tables : undefined;
};

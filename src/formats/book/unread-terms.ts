import { InputError } from '../../engine/input-error.ts';
import { CONTRACT_COLUMNS } from '../contract-columns.ts';
import type { Row } from '../table/sheet.ts';
import { isMissing } from '../values/cell.ts';
import { listed, quoted } from '../wording.ts';
import { BOOK, type BookTable } from './book-columns.ts';

// A column whose cells cannot be read is given no meaning. These checks refuse a book where what was passed over
// would change its positions.

const LIKE_A_SYMBOL = /[a-z] *\d{5}|\d.* (?:c|p|call|put)$/i;
const LIKE_OCC = /\d{5}[cp]\d|^(?:call|put) .*\d/i;
const STRIKE_AND_RIGHT =
  /[ _-](?:\$?\d[\d.,/]*[ _-]?(?:c|p|calls?|puts?|straddle|strangle)|(?:c|p|calls?|puts?)[ _-]?\$?\d[\d.,]*)(?:[ _-]|$)/i;
const EXPIRY = /(?<![a-z])(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?![a-z])|\d[/-]\d|\d{6}/i;
const PRODUCT_HEADINGS = `type style product producttype payoff payofftype instrumenttype optiontype optionstyle
  securitytype assettype`;
const EXOTIC =
  /touch|swap|^trs$|digital(?! asset)|binary|asian|lookback|barrier|knock|cliquet|autocall|quanto|forward|^(?:up|down)\W*(?:and\W*)?(?:in|out)/i;
const SCALED = /(?<!\d)000s?\b|thousand|million|[([](?:k|m|mm|mn)[)\]]/i;
const DATE_HEADINGS = 'reportdate asof asofdate positiondate valuationdate businessdate';

/** Any text that names an option, on a row that would otherwise be taken for shares of `ticker`. */
export function optionLike(table: BookTable, row: Row, name: string, ticker: string): string | undefined {
  if (LIKE_A_SYMBOL.test(name)) return name;
  const others = table
    .columnsHeaded(CONTRACT_COLUMNS.symbol.headings)
    .map((column) => `${row.cells[column] ?? ''}`);
  // A share's own description may have a class and a number, but neither an expiry nor its ticker before them.
  return [name, ...others].find(
    (text) =>
      LIKE_OCC.test(text) ||
      (STRIKE_AND_RIGHT.test(text) && (EXPIRY.test(text) || text.split(STRIKE_AND_RIGHT)[0] === ticker)),
  );
}

export function refuseUnreadTerms(table: BookTable, row: Row, quantity: number): void {
  const unused = (headings: string) => table.columnsHeaded(headings).filter((column) => !table.uses(column));
  const fault = (column: number, explanation: string) =>
    table.fault(
      row,
      'unread terms',
      `${quoted(row.cells[column])} under ${quoted(table.header.cells[column])} ${explanation}`,
    );
  const product = unused(PRODUCT_HEADINGS).find((column) => EXOTIC.test(`${row.cells[column] ?? ''}`));
  if (product !== undefined)
    throw fault(
      product,
      'is not read. State the contract under "kind" and "barrier type" instead, or remove the row.',
    );
  const opposite = unused(BOOK.vocabulary.quantity.headings).find(
    (column) =>
      quantity > 0 &&
      table.notation.number(row.cells[column] ?? '', { line: row.line, column }) === -quantity,
  );
  if (opposite !== undefined)
    throw fault(opposite, `is short, but the quantity is ${quantity}. Keep one column.`);
}

export function refuseUnreadHeadings(table: BookTable): void {
  const { sheet, body, header } = table;
  if (SCALED.test(table.heading('quantity')))
    throw new InputError(
      `${sheet.name}: ${quoted(table.heading('quantity'))} is scaled. Give whole quantities, and a plain heading.`,
    );
  for (const column of table.columnsHeaded(DATE_HEADINGS)) {
    const held = body.filter((row) => table.cell(row, 'quantity') !== undefined);
    const dates = [...new Set(held.map(({ cells }) => cells[column]).filter((cell) => !isMissing(cell)))];
    if (dates.length > 1)
      throw new InputError(
        `${sheet.name}: holds positions of several days under ${quoted(header.cells[column])} (${listed(dates)}). Keep one day.`,
      );
  }
}

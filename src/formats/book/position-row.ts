import type { Time } from '../../engine/market/dates.ts';
import {
  checkAgainstSymbol,
  CONTRACT_COLUMNS,
  parseExercise,
  parseRight,
  parseSettlement,
  readRight,
} from '../contract-columns.ts';
import { listingOf, usualSettlement } from '../listings.ts';

import type { CellReader } from '../table/notation.ts';
import { filledCells, isTotalLabel } from '../table/rows.ts';
import type { Row } from '../table/sheet.ts';
import { timeReader } from '../table/time-reader.ts';
import { spelledAs, type Cell } from '../values/cell.ts';
import { isTicker, parseOptionSymbol, type OptionSymbol } from '../values/symbols.ts';
import { quoted } from '../wording.ts';
import {
  parseAssetKind,
  parseBarrierType,
  parseSide,
  type BookMeaning,
  type BookTable,
} from './book-columns.ts';

export type AssumedField = 'multiplier' | 'exercise' | 'settlement';
export type AssumedTerms = Partial<Record<AssumedField, string | number>>;

export type PositionRow =
  /** `terms` is the position as JSON would give it, with `assumed` among them. */
  | {
      readonly is: 'position';
      readonly terms: Record<string, unknown>;
      readonly assumed: AssumedTerms;
      /** A name that is not the underlying's, on a row that is taken for shares only because it has no terms. */
      readonly strangeName?: string;
    }
  | { readonly is: 'caption' }
  | { readonly is: 'derivative' | 'other asset'; readonly name: string };

const CASH = /^cash\b|^pending activity|\*\*$/i;
const LIKE_A_SYMBOL = /[a-z] *\d{5}|\d.* (?:c|p|call|put)$/i;
/** A strike beside a right, after the first word: `ABC Sep24 95C` or `SPX JUN24 PUT $4500`. */
const LIKE_AN_OPTION =
  /[ _-](?:\$?\d[\d.,]*[ _-]?(?:c|p|call|put)|(?:c|p|call|put)[ _-]?\$?\d[\d.,]*)(?:[ _-]|$)|^(?:call|put) .*\d/i;
const LIKE_OCC = /\d{5}[cp]\d/i;
const parseFlag = spelledAs({ yes: 'yes y true 1', no: 'no n false 0' });

function withoutGaps(record: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined));
}

function readList<Item>(
  table: BookTable,
  row: Row,
  meaning: BookMeaning,
  readItem: CellReader<Item>,
): Item[] | undefined {
  const parse: CellReader<Item[]> = (cell, place) => {
    const items = String(cell)
      .split(/, |[;| ]/)
      .filter(Boolean)
      .map((item) => readItem(item, place));
    return items.every((item) => item !== undefined) ? items : undefined;
  };
  return table.read(row, meaning, parse, 'a list with spaces or semicolons between its entries');
}

function exoticTerms(table: BookTable, row: Row): Record<string, unknown> {
  const touched = table.read(row, 'touched', parseFlag, 'yes or no');
  const barrier = withoutGaps({
    type: table.read(row, 'barrierType', parseBarrierType, 'a type of barrier, such as down-out'),
    level: table.number(row, 'barrierLevel'),
    lower: table.number(row, 'barrierLower'),
    upper: table.number(row, 'barrierUpper'),
    rebate: table.number(row, 'rebate'),
    monitoring: readList(table, row, 'monitoring', timeReader(table.notation)),
    touched: touched === 'yes' || undefined,
  });
  return withoutGaps({
    barrier: Object.keys(barrier).length > 0 ? barrier : undefined,
    fixings: readList(table, row, 'fixings', timeReader(table.notation)),
    observed: readList(table, row, 'observed', table.notation.number),
    exerciseTimes: readList(table, row, 'exerciseTimes', timeReader(table.notation)),
  });
}

function signedQuantity(table: BookTable, row: Row): number {
  const quantity = table.number(row, 'quantity') ?? table.missing(row, 'quantity');
  const side = table.read(row, 'side', parseSide, 'long or short');
  if (side === 'long' && quantity < 0) {
    throw table.fault(
      row,
      'side contradicts the quantity',
      `is long, but its quantity is ${quantity}. Correct one.`,
    );
  }
  return side === 'short' ? 0 - Math.abs(quantity) : quantity;
}

/** What any position may have, whatever it holds. */
function holdingTerms(table: BookTable, row: Row): Record<string, unknown> {
  return {
    quantity: signedQuantity(table, row),
    multiplier: table.number(row, 'multiplier'),
    account: table.text(row, 'account'),
    tags: table
      .text(row, 'tags')
      ?.split(/ *[,;|] */)
      .filter(Boolean),
    currency: table.text(row, 'currency')?.toUpperCase(),
    mark: table.number(row, 'mark'),
  };
}

/** A vanilla with a date is taken for a listed contract. Anything else has the defaults of a JSON book. */
function usualTerms(
  ticker: string,
  symbol: OptionSymbol | undefined,
  expiry: Time | undefined,
  isVanilla: boolean,
): AssumedTerms {
  if (!isVanilla || typeof expiry !== 'string') return { multiplier: 1, exercise: 'european' };
  const { multiplier = 1, exercise, settlement } = listingOf(symbol?.root ?? ticker);
  const settlesEarly = (symbol ? settlement : usualSettlement(ticker, expiry)) === 'am';
  return { multiplier, exercise, ...(settlesEarly && { settlement: 'am' }) };
}

function optionRow(
  table: BookTable,
  row: Row,
  ticker: string,
  symbol: OptionSymbol | undefined,
  kind: string,
): PositionRow {
  if (symbol) checkAgainstSymbol(table, row, symbol);
  const expiry =
    symbol?.expiry ?? table.read(row, 'expiry', timeReader(table.notation), 'a date or a number of years');
  const exotic = exoticTerms(table, row);
  const holding = holdingTerms(table, row);
  const stated = withoutGaps({
    id: table.text(row, 'id'),
    underlying: listingOf(ticker).underlying,
    kind: kind === 'vanilla' ? undefined : kind,
    right: symbol?.right ?? readRight(table, row),
    strike: symbol?.strike ?? table.number(row, 'strike'),
    expiry,
    exercise: table.read(row, 'exercise', parseExercise, 'european, american or bermudan'),
    settlement: table.read(row, 'settlement', parseSettlement, 'am or pm'),
    ...exotic,
    ...holding,
    multiplier: holding.multiplier ?? symbol?.multiplier,
  });
  const usual = usualTerms(ticker, symbol, expiry, kind === 'vanilla' && Object.keys(exotic).length === 0);
  const assumed = Object.fromEntries(Object.entries(usual).filter(([field]) => !(field in stated)));
  return { is: 'position', terms: { ...stated, ...assumed }, assumed };
}

/** One column may give both: "call", "put" or "stock". */
function kindOf(table: BookTable, row: Row): ReturnType<typeof parseAssetKind> {
  const inRight = table.cell(row, 'right');
  const parse = (cell: Cell) => parseAssetKind(cell) ?? (parseRight(cell) && 'vanilla');
  return (
    table.read(row, 'kind', parse, 'a kind of position, such as vanilla or stock') ??
    parseAssetKind(inRight ?? '')
  );
}

/** Brokers write a stock's strike as 0. */
function hasOptionTerms(table: BookTable, row: Row): boolean {
  return (['strike', 'expiry'] as const).some((term) => Number(table.cell(row, term) ?? 0) !== 0);
}

/** What a row with no option's terms is, if it is not a holding of shares. */
function nonPosition(table: BookTable, row: Row, name: string): PositionRow | undefined {
  const hasQuantity = table.cell(row, 'quantity') !== undefined;
  const cells = filledCells(row).map(String);
  if (CASH.test(name) && !(hasQuantity && isTicker(name))) return { is: 'other asset', name };
  const isProse = cells.length === 1 && /[a-z]/.test(cells[0]);
  return !hasQuantity && (isProse || !isTicker(name)) ? { is: 'caption' } : undefined;
}

/** A column in which no symbol can be read is given no meaning, so every column that may name the row is searched. */
function optionLike(table: BookTable, row: Row, name: string): string | undefined {
  if (LIKE_A_SYMBOL.test(name)) return name;
  const others = table
    .columnsHeaded(CONTRACT_COLUMNS.symbol.headings)
    .map((column) => String(row.cells[column] ?? ''));
  return [name, ...others].find((text) => LIKE_AN_OPTION.test(text) || LIKE_OCC.test(text));
}

export function readPositionRow(table: BookTable, row: Row): PositionRow {
  const [code, underlying] = [table.text(row, 'symbol'), table.text(row, 'underlying')];
  const name = code ?? underlying ?? '';
  const symbol = parseOptionSymbol(name);
  const isTotal = name ? isTotalLabel(name) : row.cells.some(isTotalLabel);
  if (isTotal && table.cell(row, 'right') === undefined) return { is: 'caption' };
  const hasTerms = symbol !== undefined || hasOptionTerms(table, row);
  const other = hasTerms ? undefined : nonPosition(table, row, name);
  if (other) return other;

  table.checkWidth(row);
  const kind = kindOf(table, row);
  if (kind === 'other') return { is: 'other asset', name };
  if (kind === 'derivative') return { is: kind, name };
  const beside = code === undefined ? undefined : underlying;
  const ticker = beside ?? symbol?.root ?? (name || table.missing(row, 'underlying'));
  // A mistyped symbol must not pass for a stock.
  const unreadable = hasTerms
    ? undefined
    : !isTicker(ticker)
      ? ticker
      : kind !== 'stock' && optionLike(table, row, name);
  if (unreadable) {
    const remedy = "Correct it, or give the option's right, strike and expiry in columns of their own.";
    throw table.fault(
      row,
      'unreadable symbol',
      `${quoted(unreadable)} is neither a ticker nor an option's symbol. ${remedy}`,
    );
  }
  const isStock = kind === undefined ? !hasTerms && table.cell(row, 'right') === undefined : kind === 'stock';
  if (!isStock) return optionRow(table, row, ticker, symbol, kind ?? 'vanilla');
  if (hasTerms)
    throw table.fault(row, 'stock with terms', 'is a stock, but has the terms of an option. Correct one.');
  const identity = { id: table.text(row, 'id'), underlying: listingOf(ticker).underlying, kind: 'stock' };
  const isStrange = kind === undefined && listingOf(name).underlying !== identity.underlying;
  const terms = withoutGaps({ ...identity, ...holdingTerms(table, row) });
  return { is: 'position', terms, assumed: {}, ...(isStrange && { strangeName: name }) };
}

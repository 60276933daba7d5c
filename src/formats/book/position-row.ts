import type { Time } from '../../engine/market/dates.ts';
import {
  checkAgainstSymbol,
  parseExercise,
  parseRight,
  parseSettlement,
  readRight,
} from '../contract-columns.ts';
import { listingOf, usualSettlement } from '../listings.ts';

import { filledCells, isTotalLabel } from '../table/rows.ts';
import type { Row } from '../table/sheet.ts';
import { timeReader } from '../table/time-reader.ts';
import { toWord, type Cell } from '../values/cell.ts';
import { isTicker, parseOptionSymbol, type OptionSymbol } from '../values/symbols.ts';
import { unitsPerYear } from '../values/tenors.ts';
import { quoted } from '../wording.ts';
import { parseAssetKind, parseSide, type BookTable } from './book-columns.ts';
import { exoticTerms, readPrice, withoutGaps } from './exotic-terms.ts';
import { optionLike, refuseUnreadTerms } from './unread-terms.ts';

export type AssumedField = 'multiplier' | 'exercise' | 'settlement';
export type AssumedTerms = Partial<Record<AssumedField, string | number>>;

/** What was made of a row that could mean something else. */
export type Guess = 'shares' | 'long' | 'root';

export type PositionRow =
  /** `terms` is the position as JSON would give it, with `assumed` among them. */
  | {
      readonly is: 'position';
      readonly terms: Record<string, unknown>;
      readonly assumed: AssumedTerms;
      readonly guesses: readonly Guess[];
    }
  | { readonly is: 'caption' }
  | { readonly is: 'derivative' | 'other asset'; readonly name: string };

const TREASURY_CUSIP = /^912[0-9A-Z]{6}$/;
const CASH = /^cash\b|^pending activity|\*\*$/i;
function signedQuantity(table: BookTable, row: Row): number {
  const quantity = table.number(row, 'quantity') ?? table.missing(row, 'quantity');
  const parse = (cell: Cell) =>
    /^[-+]?1$/.test(`${cell}`) ? (Number(cell) > 0 ? 'long' : 'short') : parseSide(cell);
  const side = table.read(row, 'side', parse, 'long or short');
  refuseUnreadTerms(table, row, side === 'short' ? -quantity : quantity);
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
): { terms: Record<string, unknown>; assumed: AssumedTerms } {
  if (symbol) checkAgainstSymbol(table, row, symbol);
  const readTime = timeReader(table.notation, unitsPerYear(table.heading('expiry')));
  const expiry = symbol?.expiry ?? table.read(row, 'expiry', readTime, 'a date or a number of years');
  const exotic = exoticTerms(table, row);
  const holding = holdingTerms(table, row);
  const stated = withoutGaps({
    id: table.text(row, 'id'),
    underlying: listingOf(ticker).underlying,
    kind: kind === 'vanilla' ? undefined : kind,
    right: symbol?.right ?? readRight(table, row),
    strike: symbol?.strike ?? readPrice(table, row, 'strike'),
    expiry,
    exercise: table.read(row, 'exercise', parseExercise, 'european, american or bermudan'),
    settlement: table.read(row, 'settlement', parseSettlement, 'am or pm'),
    ...exotic,
    ...holding,
    multiplier: holding.multiplier ?? symbol?.multiplier,
  });
  const usual = usualTerms(ticker, symbol, expiry, kind === 'vanilla' && Object.keys(exotic).length === 0);
  const assumed = Object.fromEntries(Object.entries(usual).filter(([field]) => !(field in stated)));
  return { terms: { ...stated, ...assumed }, assumed };
}

function stockRow(table: BookTable, row: Row, ticker: string): ReturnType<typeof optionRow> {
  const identity = { id: table.text(row, 'id'), underlying: listingOf(ticker).underlying, kind: 'stock' };
  return { terms: withoutGaps({ ...identity, ...holdingTerms(table, row) }), assumed: {} };
}

/** Vendors punctuate a class of shares differently: `BRKB`, `BRK.B` and `BRK B`. */
function isSameUnderlying(a: string, b: string): boolean {
  return toWord(listingOf(a).underlying) === toWord(listingOf(b).underlying);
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
  if (TREASURY_CUSIP.test(name) || (CASH.test(name) && !(hasQuantity && isTicker(name))))
    return { is: 'other asset', name };
  const isProse = cells.length === 1 && /[a-z]/.test(cells[0]);
  return !hasQuantity && (isProse || !isTicker(name)) ? { is: 'caption' } : undefined;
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
  // An adjusted or a mini option is not one on the underlying that a broker lists beside it.
  const hasOwnRoot = symbol !== undefined && beside !== undefined && !isSameUnderlying(symbol.root, beside);
  const ticker = hasOwnRoot
    ? symbol.root
    : (beside ?? symbol?.root ?? (name || table.missing(row, 'underlying')));
  // A mistyped symbol must not pass for a stock.
  const unreadable = hasTerms
    ? undefined
    : !isTicker(ticker)
      ? ticker
      : kind !== 'stock' && optionLike(table, row, name, ticker);
  if (unreadable) {
    const remedy =
      "Correct it, or give the option's right, strike and expiry in columns of their own, or its kind as stock.";
    throw table.fault(
      row,
      'unreadable symbol',
      `${quoted(unreadable)} is neither a ticker nor an option's symbol. ${remedy}`,
    );
  }
  const isStock = kind === undefined ? !hasTerms && table.cell(row, 'right') === undefined : kind === 'stock';
  if (isStock && hasTerms)
    throw table.fault(row, 'stock with terms', 'is a stock, but has the terms of an option. Correct one.');
  const read = isStock
    ? stockRow(table, row, ticker)
    : optionRow(table, row, ticker, symbol, kind ?? 'vanilla');
  const guessed: Record<Guess, boolean> = {
    shares: isStock && kind === undefined && !isSameUnderlying(name, ticker),
    long: table.has('side') && table.cell(row, 'side') === undefined && Number(read.terms.quantity) > 0,
    root: hasOwnRoot,
  };
  return {
    is: 'position',
    ...read,
    guesses: (Object.keys(guessed) as Guess[]).filter((guess) => guessed[guess]),
  };
}

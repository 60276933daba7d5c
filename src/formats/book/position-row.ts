import type { Time } from '../../engine/market/dates.ts';
import {
  checkAgainstSymbol,
  parseExercise,
  parseRight,
  parseSettlement,
  readRight,
} from '../contract-columns.ts';
import { listingOf, usualSettlement } from '../listings.ts';
import { MOST_YEARS } from '../schemas/fields.ts';
import type { CellReader } from '../table/notation.ts';
import type { Row } from '../table/sheet.ts';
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
  | { readonly is: 'position'; readonly terms: Record<string, unknown>; readonly assumed: AssumedTerms }
  | { readonly is: 'caption' }
  | { readonly is: 'other asset'; readonly name: string };

const SUMMARY =
  /^(?:(?:account|overall|grand|sub|positions) ?)?totals?\b|^(?:summe|gesamt)$|^pending activity/i;
const CASH = /^cash\b|\*\*$/i;
const parseFlag = spelledAs({ yes: 'yes y true 1', no: 'no n false 0' });

function withoutGaps(record: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined));
}

/** A date, or a number of years. */
function timeReader({ notation }: BookTable): CellReader<Time> {
  return (cell, place) => {
    const years = notation.date(cell, place) ?? notation.number(cell, place);
    return typeof years === 'number' && Math.abs(years) > MOST_YEARS ? undefined : years;
  };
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
    monitoring: readList(table, row, 'monitoring', timeReader(table)),
    touched: touched === 'yes' || undefined,
  });
  return withoutGaps({
    barrier: Object.keys(barrier).length > 0 ? barrier : undefined,
    fixings: readList(table, row, 'fixings', timeReader(table)),
    observed: readList(table, row, 'observed', table.notation.number),
    exerciseTimes: readList(table, row, 'exerciseTimes', timeReader(table)),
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
    symbol?.expiry ?? table.read(row, 'expiry', timeReader(table), 'a date or a number of years');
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

export function readPositionRow(table: BookTable, row: Row): PositionRow {
  const [code, underlying] = [table.text(row, 'symbol'), table.text(row, 'underlying')];
  const name = code ?? underlying ?? '';
  const symbol = parseOptionSymbol(name);
  const hasTerms =
    symbol !== undefined || (['strike', 'expiry'] as const).some((term) => table.cell(row, term));
  const hasQuantity = table.cell(row, 'quantity') !== undefined;
  if (!hasTerms && [name, row.cells[0]].some((cell) => SUMMARY.test(String(cell)))) return { is: 'caption' };
  if (!hasTerms && CASH.test(name) && !(hasQuantity && isTicker(name))) return { is: 'other asset', name };
  if (!hasTerms && !hasQuantity && !isTicker(name)) return { is: 'caption' };

  table.checkWidth(row);
  const kind = kindOf(table, row);
  if (kind === 'other') return { is: 'other asset', name };
  const ticker =
    (code === undefined ? symbol?.root : undefined) ??
    underlying ??
    symbol?.root ??
    code ??
    table.missing(row, 'underlying');
  const isStock = kind === undefined ? !hasTerms && table.cell(row, 'right') === undefined : kind === 'stock';
  // A mistyped option symbol must not pass for a stock.
  if (
    !symbol &&
    (isTicker(ticker)
      ? isStock && !kind && /\d{5}/.test(code ?? '') && code !== ticker
      : !table.has('strike') || /\d{5}/.test(ticker))
  ) {
    throw table.fault(
      row,
      'unreadable symbol',
      `${quoted(name)} is neither a ticker nor an option's symbol. Correct it.`,
    );
  }
  if (!isStock) return optionRow(table, row, ticker, symbol, kind ?? 'vanilla');
  if (hasTerms)
    throw table.fault(row, 'stock with terms', 'is a stock, but has the terms of an option. Correct one.');
  const identity = { id: table.text(row, 'id'), underlying: listingOf(ticker).underlying, kind: 'stock' };
  return { is: 'position', terms: withoutGaps({ ...identity, ...holdingTerms(table, row) }), assumed: {} };
}

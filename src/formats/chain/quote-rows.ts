import { InputError } from '../../engine/input-error.ts';
import { addDays } from '../../engine/market/dates.ts';
import type { DroppedQuote, Quote } from '../../engine/fitting/chain.ts';
import { checkAgainstSymbol, parseExercise, parseSettlement, readRight } from '../contract-columns.ts';
import { listingOf, usualSettlement } from '../listings.ts';
import type { MarketOptions } from '../market-options.ts';
import { memoized } from '../memoized.ts';
import { Captions, type Found } from '../table/captions.ts';
import { filledCells, isFilled, isTotalsRow } from '../table/rows.ts';
import type { Row } from '../table/sheet.ts';
import { RowError } from '../table/table.ts';
import { datesIn, timeOfDay } from '../values/dates.ts';
import { isNumber } from '../values/numbers.ts';
import { isOptionSymbol, parseOptionSymbol, type OptionSymbol } from '../values/symbols.ts';
import { quoted, rowsNamed } from '../wording.ts';
import { sidesOf, type ChainTable, type Side } from './chain-columns.ts';
import { dailyGroups, type QuoteGroup } from './snapshots.ts';

export interface QuoteRows {
  readonly source: string;
  readonly groups: readonly QuoteGroup[];
  readonly captions: Captions;
  /** Set where one expiry, named outside the table, applies to all of it. */
  readonly captionExpiry: string | undefined;
  readonly warnings: readonly string[];
}

const MOST_CAPTIONS = 200;
const ADJUSTED_ROOT = /^[A-Z]+\d$/;

/** Totals, or a title, footer or banner, which gives neither a price nor a contract. */
function isCaption(row: Row): boolean {
  return isTotalsRow(row) || !row.cells.some((cell) => isOptionSymbol(cell) || isNumber(cell));
}

/** Sorts a table's quotes by underlying and day. A row that cannot be read is dropped, with its reason. */
class QuoteCollector {
  readonly groups = new Map<string, QuoteGroup>();
  readonly faults: RowError[] = [];
  /** The expiry of rows that give none: from the banner above them, a title or the file's name. */
  expiry: string | undefined;
  readonly #ticker: string;
  readonly #listing = memoized(listingOf);
  readonly #timeOfDay = memoized(timeOfDay);
  readonly #usualSettlement = memoized((ticker: string) =>
    memoized((expiry: string) => usualSettlement(ticker, expiry)),
  );
  /** Where a row is too broken to say whose it is, it counts with the one before. */
  #latest: QuoteGroup | undefined;
  #strays: DroppedQuote[] = [];

  constructor(ticker: string) {
    this.#ticker = ticker;
  }

  #groupOf(underlying: string | undefined, date: string | undefined, time: string | undefined): QuoteGroup {
    const latest = this.#latest;
    if (latest && latest.underlying === underlying && latest.date === date && latest.time === time)
      return latest;
    const key = `${underlying} ${date} ${time}`;
    this.#latest = this.groups.get(key) ?? {
      underlying,
      date,
      time,
      quotes: [],
      dropped: this.#strays.splice(0),
      spots: [],
      exercises: new Set(),
      volume: undefined,
    };
    this.groups.set(key, this.#latest);
    return this.#latest;
  }

  #expiryOf(table: ChainTable, row: Row, date: string | undefined): string {
    const expiry = table.date(row, 'expiry');
    if (expiry) return expiry;
    const days = date === undefined ? undefined : table.number(row, 'daysToExpiry');
    if (date && days !== undefined && Math.abs(days) < 40_000) return addDays(date, Math.round(days));
    return this.expiry ?? table.missing(row, 'expiry');
  }

  #read({ table, right }: Side, row: Row): void {
    table.checkWidth(row);
    const cell = table.cell(row, 'symbol');
    const symbol: OptionSymbol | undefined = cell === undefined ? undefined : parseOptionSymbol(cell);
    if (cell !== undefined && !symbol && !table.has('strike')) {
      throw table.fault(row, 'unreadable symbol', `${quoted(cell)} is not an option's symbol. Correct it.`);
    }
    const series = symbol?.root ?? table.text(row, 'root');
    const named = table.text(row, 'underlying');
    // After a split or a merger, the old contracts take a numbered root and deliver something else.
    const isAdjusted = series !== undefined && series !== named && ADJUSTED_ROOT.test(series);
    const ticker = named ?? (isAdjusted ? series.slice(0, -1) : series);
    const date = table.has('date') ? (table.date(row, 'date') ?? table.missing(row, 'date')) : undefined;
    const time = this.#timeOfDay(table.cell(row, 'date') ?? '');
    const group = this.#groupOf(ticker && this.#listing(ticker).underlying, date, time);
    const drop = (reason: string) => void group.dropped.push({ row: row.line, reason });
    if (symbol?.venue) return drop("one exchange's quote");
    if (isAdjusted) return drop('adjusted contract');
    if (symbol) checkAgainstSymbol(table, row, symbol);

    const expiry = symbol?.expiry ?? this.#expiryOf(table, row, date);
    const strike = symbol?.strike ?? table.number(row, 'strike') ?? table.missing(row, 'strike');
    if (strike <= 0)
      throw table.fault(row, 'unreadable strike', `the strike is ${strike}. Make it positive.`);
    const price = table.number(row, 'price');
    const lastTrade = table.notation.date(table.cell(row, 'lastTrade') ?? '', {
      line: row.line,
      column: table.columns.lastTrade?.[0],
    });
    const quote: Quote = {
      row: row.line,
      expiry,
      settlement:
        table.read(row, 'settlement', parseSettlement, 'am or pm') ??
        (series ? this.#listing(series).settlement : this.#usualSettlement(ticker ?? this.#ticker)(expiry)),
      strike,
      right: symbol?.right ?? right ?? readRight(table, row) ?? table.missing(row, 'right'),
      bid: price ?? table.number(row, 'bid') ?? null,
      ask: price ?? table.number(row, 'ask') ?? null,
    };
    const spot = table.number(row, 'spot');
    const exercise = table.read(row, 'exercise', parseExercise, 'european or american');
    const volume = table.notation.number(table.cell(row, 'volume') ?? '', {
      line: row.line,
      column: table.columns.volume?.[0],
    });

    group.quotes.push(lastTrade ? { ...quote, lastTrade } : quote);
    if (spot !== undefined && spot > 0) group.spots.push(spot);
    if (exercise) group.exercises.add(exercise);
    if (volume !== undefined) group.volume = (group.volume ?? 0) + volume;
  }

  /** False if the row turns out to be a caption. */
  add(side: Side, row: Row): boolean {
    try {
      this.#read(side, row);
    } catch (error) {
      if (!(error instanceof RowError)) throw error;
      if (isCaption(row)) return false;
      if (this.faults.length === 0) this.faults.push(error);
      (this.#latest?.dropped ?? this.#strays).push({ row: row.line, reason: error.reason });
    }
    return true;
  }
}

/** The latest date named, unless one is labelled as the expiry. */
function expiryInCaptions(captions: Captions): Found<string> | undefined {
  const dates = [...captions.dates()].sort((a, b) => b.value.localeCompare(a.value));
  return dates.find(({ isExpiry }) => isExpiry) ?? dates[0];
}

function layoutWarnings(table: ChainTable, sides: readonly Side[]): string[] {
  const warnings: string[] = [];
  const priced = sides.find((side) => side.table.has('price'));
  if (priced)
    warnings.push(
      `The file has no bids and asks, so ${quoted(priced.table.heading('price'))} stands for both.`,
    );
  const names = table.header.cells.findLastIndex((cell) => cell !== '') + 1;
  if (table.usualWidth < names) {
    warnings.push(
      `The header has ${names} names and the rows ${table.usualWidth} fields. Check that the prices are under the right headings.`,
    );
  }
  return warnings;
}

export function readQuoteRows(table: ChainTable, options: MarketOptions): QuoteRows {
  const source = table.sheet.name;
  const sides = sidesOf(table);
  const titles = new Captions(source, table.titles, table.notation);
  const collector = new QuoteCollector(options.underlying ?? titles.underlying()?.value ?? '');
  const lacksExpiry = !table.has('expiry') && !table.has('daysToExpiry') && !sides[0].table.has('symbol');
  const named = lacksExpiry ? expiryInCaptions(titles) : undefined;
  collector.expiry = named?.value;

  const notes: Row[] = [];
  const passedOver: number[] = [];
  for (const row of table.body) {
    const isLone = row.cells.findIndex(isFilled) === row.cells.findLastIndex(isFilled) && isCaption(row);
    if (!isLone && sides.every((side) => collector.add(side, row))) continue;
    passedOver.push(row.line);
    const text = String(filledCells(row)[0]);
    const [spelled] = datesIn(text);
    const isBanner = spelled !== undefined && (text.indexOf(spelled) < 12 || /exp/i.test(text.slice(0, 20)));
    if (isBanner && row !== table.body.at(-1))
      collector.expiry = table.notation.date(spelled, { line: row.line });
    else if (notes.length < MOST_CAPTIONS) notes.push(row);
  }

  const groups = dailyGroups(collector.groups.values()).filter(({ quotes }) => quotes.length > 0);
  const [fault] = collector.faults;
  if (groups.length === 0) {
    if (lacksExpiry && !collector.expiry) {
      throw new InputError(
        `${source}: gives no expiry. Add an "expiry" column, or put the date in the file's name.`,
      );
    }
    throw fault ?? new InputError(`${source}: has a header but no quotes. Export it again.`);
  }
  const usesNamed = named && collector.expiry === named.value;
  const warnings = [
    ...layoutWarnings(table, sides),
    ...(usesNamed ? [`The expiry, ${named.value}, is taken from ${named.from}.`] : []),
    ...(passedOver.length > 0 ? [`Passed over text that is not a quote, in ${rowsNamed(passedOver)}.`] : []),
    ...(fault ? [`Dropped what could not be read. The first fault is in ${fault.message}`] : []),
  ];
  const captions = new Captions(source, [...table.titles, ...notes], table.notation);
  return { source, groups, captions, captionExpiry: named?.value, warnings };
}

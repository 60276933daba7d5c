import { InputError } from '../../engine/input-error.ts';
import { median } from '../../engine/math/collections.ts';
import { tidyDecimal } from '../../engine/math/decimals.ts';
import type { Chain, Quote } from '../../engine/fitting/chain.ts';
import { listingOf, type Listing } from '../listings.ts';
import type { MarketOptions } from '../market-options.ts';
import { OptionNeededError } from '../option-needed.ts';
import { lastWeekday } from '../values/dates.ts';
import type { QuoteRows } from './quote-rows.ts';
import type { QuoteGroup } from './snapshots.ts';

/** Within one snapshot, spot moves by less than this. */
const STEADY_SPOT = 0.005;

function latestTrade(quotes: readonly Quote[]): string | undefined {
  return (
    quotes.reduce((latest, { lastTrade = '' }) => (lastTrade > latest ? lastTrade : latest), '') || undefined
  );
}

/** Settles what one group of rows leaves open, and says in `warnings` how. */
class ChainAssembler {
  readonly warnings: string[] = [];
  readonly #rows: QuoteRows;
  readonly #group: QuoteGroup;
  readonly #options: MarketOptions;

  constructor(rows: QuoteRows, group: QuoteGroup, options: MarketOptions) {
    this.#rows = rows;
    this.#group = group;
    this.#options = options;
  }

  listing(): Listing {
    const own = this.#group.underlying;
    const given = this.#options.underlying;
    if (own && given && listingOf(given).underlying !== own) {
      this.warnings.push(`The file's ${own} is named ${given}, as given.`);
      return { ...listingOf(own), underlying: listingOf(given).underlying };
    }
    const known = own ?? given;
    if (known) return listingOf(known);
    const found = this.#rows.captions.underlying();
    if (!found)
      throw new OptionNeededError('underlying', `${this.#rows.source}: does not name its underlying.`);
    const listing = listingOf(found.value);
    this.warnings.push(`The underlying, ${listing.underlying}, is taken from ${found.from}.`);
    return listing;
  }

  /** A download is stamped when it is made, which may be at the weekend. */
  #captionDate({ isCoin }: Listing): string | undefined {
    for (const { value, from, isExpiry } of this.#rows.captions.dates()) {
      if (isExpiry || value === this.#rows.captionExpiry) continue;
      // A file of one expiry is often named for it.
      if (this.#group.quotes.every(({ expiry }) => expiry <= value)) continue;
      const date = isCoin ? value : lastWeekday(value);
      const weekend = date === value ? '' : `: the last trading day before ${value}`;
      this.warnings.push(`The date, ${date}, is taken from ${from}${weekend}.`);
      return date;
    }
    return undefined;
  }

  date(listing: Listing): string {
    if (this.#options.date) return this.#options.date;
    const { quotes } = this.#group;
    const traded = latestTrade(quotes);
    const stated = this.#group.date ?? this.#captionDate(listing);
    if (!stated) {
      if (!traded)
        throw new OptionNeededError(
          'date',
          `${this.#rows.source}: does not say which day its quotes are from.`,
        );
      this.warnings.push(`The file has no date. It is taken to be ${traded}, the day of its latest trade.`);
      return traded;
    }
    if (!traded || traded >= stated) return stated;
    if (!quotes.some(({ expiry }) => expiry === traded)) {
      this.warnings.push(
        `The file is dated ${stated}, but its latest trade was on ${traded}. The quotes may be stale.`,
      );
      return stated;
    }
    this.warnings.push(
      `The file is dated ${stated}, but its latest trade was on ${traded} and it still lists that day's expiry. It is read as ${traded}.`,
    );
    return traded;
  }

  #spotInFile(): number | undefined {
    const { spots } = this.#group;
    if (spots.length === 0) return this.#rows.captions.spot()?.value;
    const middle = median(spots);
    if (spots.some((spot) => Math.abs(spot / middle - 1) > STEADY_SPOT)) {
      this.warnings.push(
        `The underlying's price differs from row to row. Spot is taken as the median, ${middle}.`,
      );
    }
    return middle;
  }

  spot(): number | undefined {
    const [own, given] = [this.#spotInFile(), this.#options.spot];
    if (own && given && own !== given)
      this.warnings.push(`Spot is ${given}, as given, and not the file's ${own}.`);
    return given ?? own;
  }

  exercise(listing: Listing): Chain['exercise'] {
    if (this.#options.exercise) return this.#options.exercise;
    const [stated, other] = this.#group.exercises;
    if (other || stated === 'bermudan') {
      throw new InputError(
        `${this.#rows.source}: is not all European or all American. Split it, or give --exercise.`,
      );
    }
    if (stated) return stated === 'american' ? 'american' : 'european';
    if (listing.exercise === 'american') {
      this.warnings.push(
        `Options on ${listing.underlying} are taken to be American. Give --exercise european if they are not.`,
      );
    }
    return listing.exercise;
  }

  /** Coin exchanges quote premiums in the coin, where no call is worth more than 1. */
  quotes({ isCoin, underlying }: Listing, spot: number | undefined): Quote[] {
    const { quotes } = this.#group;
    if (!isCoin || quotes.some(({ right, bid }) => right === 'call' && (bid ?? 0) > 1)) return quotes;
    if (!spot)
      throw new OptionNeededError(
        'spot',
        `${this.#rows.source}: its prices are in ${underlying}, and it has no spot to convert them at.`,
      );
    this.warnings.push(`Prices are in ${underlying}, and are converted at ${spot}.`);
    const convert = (price: number | null) => price && tidyDecimal(price * spot);
    return quotes.map((quote) => ({ ...quote, bid: convert(quote.bid), ask: convert(quote.ask) }));
  }
}

export function assembleChain(
  rows: QuoteRows,
  group: QuoteGroup,
  options: MarketOptions,
): { chain: Chain; warnings: string[] } {
  const assembler = new ChainAssembler(rows, group, options);
  const listing = assembler.listing();
  const asOf = assembler.date(listing);
  const spot = assembler.spot();
  const chain: Chain = {
    underlying: listing.underlying,
    asOf,
    ...(spot !== undefined && { spot }),
    exercise: assembler.exercise(listing),
    ...(options.rate !== undefined && { rate: options.rate }),
    quotes: assembler.quotes(listing, spot),
    dropped: group.dropped,
  };
  return { chain, warnings: assembler.warnings };
}

import { InputError } from '../input-error.ts';
import { type Book, type Position, underlyingsOf } from '../instruments/position.ts';
import type { MarketData } from '../market/market-data.ts';

/** Only used to warn: a book that states no currencies is taken to have one. */
const USUAL_CURRENCIES = new Map(
  Object.entries({
    USD: 'SPX XSP SPY NDX XND QQQ RUT MRUT IWM DJX',
    EUR: 'SX5E DAX CAC',
    CHF: 'SMI',
    GBP: 'UKX',
    JPY: 'NKY',
    HKD: 'HSI',
    INR: 'NIFTY BANKNIFTY FINNIFTY SENSEX',
  }).flatMap(([currency, names]) => names.split(' ').map((name) => [name, currency])),
);

interface MarketAndBook {
  readonly market: MarketData;
  readonly book: Book;
}

/** What one unit of a position's currency is worth in the currency of the totals. */
export function exchangeRate({ fx }: MarketData, { currency }: Position): number {
  if (!fx || currency === undefined || currency === fx.currency) return 1;
  if (Object.hasOwn(fx.rates, currency)) return fx.rates[currency];
  throw new InputError(
    `it is in ${currency} and totals are in ${fx.currency}, but no exchange rate is given. Give the value of 1 ${currency} in ${fx.currency}.`,
  );
}

function statedCurrencies({ positions }: Book): Map<string, string> {
  const stated = new Map<string, string>();
  for (const { id, underlying, currency } of positions) {
    if (currency === undefined) continue;
    if ((stated.get(underlying) ?? currency) !== currency) {
      throw new InputError(
        `Position "${id}" is in ${currency}, but another on ${underlying} is in ${stated.get(underlying)}. An underlying has one currency: correct it, or name each listing apart.`,
      );
    }
    stated.set(underlying, currency);
  }
  return stated;
}

/**
 * Settles the currency of the totals and of each position, so that any share of the book converts as the
 * whole does. Without rates, totals are in the first currency stated, and a position in another is refused.
 */
export function withCurrencies<Request extends MarketAndBook>(request: Request): Request {
  const { market, book } = request;
  const stated = statedCurrencies(book);
  if (stated.size === 0) return request;
  const [currency] = stated.values();
  const positions = book.positions.map((position) =>
    position.currency === undefined && stated.has(position.underlying)
      ? { ...position, currency: stated.get(position.underlying) }
      : position,
  );
  return { ...request, market: { ...market, fx: market.fx ?? { currency, rates: {} } }, book: { positions } };
}

/** Says where amounts whose currency is not stated may be in another than the rest. */
export function currencyWarnings({ market, book }: MarketAndBook): string[] {
  const stated = statedCurrencies(book);
  const unstated = underlyingsOf(book).filter((name) => !stated.has(name));
  const [first] = stated.values();
  const currency = market.fx?.currency ?? first;
  const usual = new Set(unstated.flatMap((name) => USUAL_CURRENCIES.get(name) ?? []));
  if (currency === undefined) {
    return usual.size > 1
      ? [
          `The book's underlyings usually trade in ${[...usual].join(' and ')}, but it states no currency, so nothing is converted. Add "currency" to its positions.`,
        ]
      : [];
  }
  return unstated.length > 0
    ? [`No currency is stated for ${unstated.join(', ')}, so ${currency} is assumed.`]
    : [];
}

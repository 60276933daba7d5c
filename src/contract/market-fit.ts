// Ways to read a stored market, for the screens, the exports and the command line alike.
import type { FittedQuote, GridData, Quote, QuotedExpiry } from './engine-data.ts';
import type { MarketDocument, UnderlyingFit } from './market.ts';

export const USED = 'used, inside the spread';
export const MISSED = 'used, but missed';

/** A market that was never read from a file counts as given. */
export function fitOf({ market, source, fits, warnings }: MarketDocument, underlying: string): UnderlyingFit {
  if (fits && Object.hasOwn(fits, underlying)) return fits[underlying];
  return { read: { source, warnings, given: market.underlyings[underlying] }, settings: {}, warnings };
}

/** The table of volatilities as it was read, before any edit. */
export function tableOf({ read }: UnderlyingFit): GridData | undefined {
  const vol = 'given' in read ? read.given.vol : undefined;
  return typeof vol === 'object' && 'vols' in vol ? vol : undefined;
}

/** The expiries and strikes that a view of the surface must reach. */
export function quotedExpiries(fit: UnderlyingFit): QuotedExpiry[] | undefined {
  const table = tableOf(fit);
  const overridden = (expiry: string | number) =>
    (fit.settings.overrides ?? []).filter((point) => point.expiry === expiry).map(({ strike }) => strike);
  if (table) {
    return table.expiries.map((time, i) => ({
      time,
      strikes: [...table.strikes.filter((_, j) => table.vols[i][j] !== null), ...overridden(time)],
    }));
  }
  return fit.quoted?.expiries.map(({ expiry, years, quotes, rejected }) => {
    const strikes = [...quotes, ...rejected].map(({ strike }) => strike);
    const ends = strikes.length > 0 ? [Math.min(...strikes), Math.max(...strikes)] : [];
    return { time: years, strikes: [...ends, ...overridden(expiry)] };
  });
}

export function isInsideSpread({ bid, ask, fittedPrice }: FittedQuote): boolean {
  return bid <= fittedPrice && fittedPrice <= ask;
}

/** A row that could not be read has no terms. */
export interface AccountedQuote extends Partial<Quote> {
  readonly row: number;
  /** `USED`, `MISSED`, or the reason for dropping it. */
  readonly status: string;
  readonly fitted?: FittedQuote;
}

/** What became of every quote of a chain, in the file's order. */
export function accountOf({ read, quoted }: UnderlyingFit): AccountedQuote[] {
  if (!('chain' in read) || !quoted) return [];
  const keyOf = ({ row, right }: Pick<AccountedQuote, 'row' | 'right'>) => `${row} ${right}`;
  const fates = new Map<string, Pick<AccountedQuote, 'status' | 'fitted'>>(
    quoted.droppedQuotes.map((quote) => [keyOf(quote), { status: quote.reason }]),
  );
  for (const { quotes, rejected } of quoted.expiries) {
    for (const fitted of quotes)
      fates.set(keyOf(fitted), { status: isInsideSpread(fitted) ? USED : MISSED, fitted });
    for (const fitted of rejected) fates.set(keyOf(fitted), { status: fitted.reason, fitted });
  }
  return [
    ...read.chain.quotes.map((quote) => ({ ...quote, status: 'dropped', ...fates.get(keyOf(quote)) })),
    ...read.chain.dropped.map(({ row, reason }) => ({ row, status: reason })),
  ].sort((a, b) => a.row - b.row);
}

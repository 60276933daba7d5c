import type { Chain } from '../../engine/fitting/chain.ts';
import { isIntraday } from '../../engine/market/dates.ts';
import { listingOf } from '../listings.ts';
import { type MarketOptions, momentOf } from '../market-options.ts';
import { chooseOne } from '../table/choose.ts';
import { assembleChain } from './assemble-chain.ts';
import type { ChainTable } from './chain-columns.ts';
import { readQuoteRows, type QuoteRows } from './quote-rows.ts';
import type { QuoteGroup } from './snapshots.ts';

/** The groups of the one underlying that is wanted. */
export function groupsOfUnderlying(
  { source, groups }: QuoteRows,
  options: MarketOptions,
): readonly QuoteGroup[] {
  const nameOf = ({ underlying }: QuoteGroup) => underlying ?? '(blank)';
  const held = new Set(groups.map(nameOf));
  if (held.size === 1) return groups;
  const chosen = chooseOne(
    source,
    'underlying',
    held,
    options.underlying && listingOf(options.underlying).underlying,
  );
  return groups.filter((group) => nameOf(group) === chosen);
}

/** One underlying's quotes on one day. */
export function readChain(table: ChainTable, options: MarketOptions): { chain: Chain; warnings: string[] } {
  const rows = readQuoteRows(table, options);
  const groups = groupsOfUnderlying(rows, options);
  const dates = groups.flatMap(({ date }) => date ?? []);
  const chosen = dates.length > 1 ? dates.indexOf(chooseOne(rows.source, 'date', dates, options.date)) : 0;
  const group = groups[chosen];
  const { chain, warnings } = assembleChain(rows, group, options);
  if (group.date && options.date && group.date !== options.date) {
    warnings.push(`The date is ${options.date}, as given, and not the file's ${group.date}.`);
  }
  const stamp = group.time ?? rows.captions.time();
  if (options.time && stamp && stamp !== '00:00' && stamp !== options.time)
    warnings.push(
      `The time is ${options.time}, as given, and not the ${stamp} of the quotes that were read.`,
    );
  if (!options.time && stamp && isIntraday(stamp) && chain.quotes.some(({ expiry }) => expiry === chain.asOf))
    warnings.push(
      `The quotes are stamped ${stamp}, but are taken as the close, so options that expire that day count as settled. If that is the exchange's time, give --time ${stamp}.`,
    );
  return {
    chain: { ...chain, asOf: momentOf(chain.asOf, options) },
    warnings: [...rows.warnings, ...warnings],
  };
}

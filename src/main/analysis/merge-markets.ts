import { isDeepStrictEqual } from 'node:util';
import type { MarketDocument } from '../../contract/market.ts';
import { InputError } from '../../engine/input-error.ts';
import type { MarketData } from '../../engine/market/market-data.ts';

/** One market from several of one date, each with underlyings of its own. */
export function mergeMarkets(documents: readonly MarketDocument[]): MarketData {
  const [first] = documents;
  const sources = new Map<string, string>();
  for (const { source, market } of documents) {
    // Times given in years count from `asOf`, so even another hour would shift them.
    if (market.asOf !== first.market.asOf) {
      throw new InputError(
        `${source} is dated ${market.asOf}, but ${first.source} is dated ${first.market.asOf}. Give markets of one date.`,
      );
    }
    for (const name of Object.keys(market.underlyings)) {
      if (sources.has(name)) {
        throw new InputError(
          `${sources.get(name)} and ${source} both hold ${name}. Give each underlying once.`,
        );
      }
      sources.set(name, source);
    }
  }
  const underlyings = documents.flatMap(({ market }) => Object.entries(market.underlyings));
  const [rated, ...others] = documents.filter(({ market }) => market.fx);
  const rival = others.find(({ market }) => !isDeepStrictEqual(market.fx, rated.market.fx));
  if (rival)
    throw new InputError(
      `${rated.source} and ${rival.source} give different exchange rates. Keep those of one.`,
    );
  return {
    asOf: first.market.asOf,
    underlyings: Object.fromEntries(underlyings),
    ...(rated && { fx: rated.market.fx }),
  };
}

import { computed } from 'vue';
import type { MarketData, Position } from '../../contract/engine-data.ts';
import { useBook } from './book.ts';
import { useMarket } from './market.ts';
import { useTrades } from './trades.ts';

/** The first position of each underlying in each currency. These say all that a book does about currencies. */
export function witnessesOf(positions: readonly Position[]): Position[] {
  return [...Map.groupBy(positions, ({ underlying, currency }) => `${currency} ${underlying}`).values()].map(
    ([first]) => first,
  );
}

/**
 * Settles the currencies of the book and its trades together, so that any few positions convert as they do
 * in the whole. It changes only when an underlying's stated currency does.
 */
export function useCurrencies() {
  const [market, book, trades] = [useMarket(), useBook(), useTrades()];
  const signature = computed(() => {
    const stating = [...(book.positions ?? []), ...(trades.positions ?? [])].filter(
      ({ currency }) => currency,
    );
    return JSON.stringify(witnessesOf(stating).map(({ underlying, currency }) => [underlying, currency]));
  });
  return computed(() => {
    if (!market.data) return undefined;
    const pairs = JSON.parse(signature.value) as [string, string][];
    const stated = new Map(pairs);
    const fx = market.data.fx ?? (pairs.length > 0 ? { currency: pairs[0][1], rates: {} } : undefined);
    const settled: MarketData = { ...market.data, fx };
    const bookOf = (positions: readonly Position[]) => ({
      positions: positions.map((position) => ({
        ...position,
        currency: position.currency ?? stated.get(position.underlying),
      })),
    });
    return { market: settled, bookOf };
  });
}

export type Currencies = NonNullable<ReturnType<typeof useCurrencies>['value']>;

import { InputError, within } from '../input-error.ts';
import { RecentCache } from '../recent-cache.ts';
import { buildSurface } from './build-surface.ts';
import type { MovedPoint } from './grid.ts';
import { Carry } from '../market/carry.ts';
import type { MarketData, UnderlyingData } from '../market/market-data.ts';
import type { Underlying } from '../market/underlying.ts';

export interface LoadedUnderlying extends Underlying {
  readonly warnings: readonly string[];
  readonly moved: readonly MovedPoint[];
}

/** Keyed by content, so that a market that is sent again finds its surface and all that was derived from it. */
const loaded = new RecentCache<string, LoadedUnderlying>(64);

export function buildUnderlying(name: string, data: UnderlyingData, asOf: string): LoadedUnderlying {
  const { spot } = data;
  const carry = Carry.fromData(data, asOf);
  const { surface, warnings, moved = [] } = within('vol', () => buildSurface(data.vol, spot, carry, asOf));
  const ignored = (data.dividends ?? []).filter(({ amount }) => amount > 0).length - carry.dividends.length;
  const notes = [...warnings];
  if (ignored > 0)
    notes.push(`spot is taken to be already ex the ${ignored} dividend(s) dated ${asOf} or earlier.`);
  return { spot, carry, surface, moved, warnings: notes.map((note) => `${name}: ${note}`) };
}

export function loadUnderlying(market: MarketData, name: string): LoadedUnderlying {
  if (!Object.hasOwn(market.underlyings, name)) {
    const known = Object.keys(market.underlyings).join(', ');
    throw new InputError(
      `the market has no underlying "${name}", only ${known}. Add it, or correct the name.`,
    );
  }
  const data = market.underlyings[name];
  return loaded.obtain(JSON.stringify([name, market.asOf, data]), () =>
    within(`Underlying "${name}"`, () => buildUnderlying(name, data, market.asOf)),
  );
}

/** Refuses a market that cannot be used, and returns the warnings of one that can. */
export function checkMarket(market: MarketData): string[] {
  return Object.keys(market.underlyings).flatMap((name) => loadUnderlying(market, name).warnings);
}

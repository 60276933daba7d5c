import { DAYS_PER_YEAR, SAME_INSTANT } from '../market/dates.ts';
import type { Underlying } from '../market/underlying.ts';
import { type Arbitrage, arbitrageSearch } from '../surface/arbitrage.ts';
import type { Cell } from './revalue.ts';
import { movedMarket, reshapeOf, shockedMarket } from './shocked-market.ts';

/** The arbitrage in each cell's shocked surface, at what is left of `expiries`. */
export function arbitrageByCell(
  today: Underlying,
  expiries: readonly number[],
  cells: readonly Cell[],
): Arbitrage[][] {
  // Cells that differ only in their volatility shocks share one sampling of the moved surface.
  const searches = new Map<Underlying, Map<number, ReturnType<typeof arbitrageSearch>>>();
  return cells.map(({ dynamics, shock }) => {
    const left = expiries
      .map((expiry) => expiry - shock.days / DAYS_PER_YEAR)
      .filter((years) => years > SAME_INSTANT);
    if (left.length === 0) return [];
    const { spot, carry, surface } = shockedMarket(today, dynamics, shock);
    if (surface.flat !== undefined) return [];
    const moved = movedMarket(today, dynamics, shock);
    const byRate = searches.get(moved) ?? new Map<number, ReturnType<typeof arbitrageSearch>>();
    // One expiry alone would have nothing to make a calendar with.
    const search =
      byRate.get(shock.rate) ??
      arbitrageSearch({ ...moved, carry }, left.length > 1 ? left : [left[0] / 2, left[0]]);
    searches.set(moved, byRate.set(shock.rate, search));
    return search(reshapeOf(shock, spot));
  });
}

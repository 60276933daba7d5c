import { isOption } from '../instruments/instrument.ts';
import { age } from '../instruments/payoff.ts';
import { DAYS_PER_YEAR } from '../market/dates.ts';
import type { Underlying } from '../market/underlying.ts';
import { auto } from '../methods/auto.ts';
import { errorTarget } from '../methods/method.ts';
import type { Holding } from './holdings.ts';
import type { Cell, Visit } from './revalue.ts';
import { movedMarket, shockedMarket, volFloor } from './shocked-market.ts';

/** Prices holdings of one underlying one by one. They go cell by cell, to share each cell's local volatility. */
export function revalueAlone(holdings: readonly Holding[], cells: readonly Cell[], visit: Visit): void {
  const today = holdings[0].underlying;
  const rows = holdings.map((holding) => ({
    holding,
    prices: new Float64Array(cells.length),
    floored: new Uint8Array(cells.length),
    excessError: 0,
  }));
  cells.forEach(({ dynamics, shock }, cell) => {
    const spot = today.spot * (1 + shock.spot);
    let market: Underlying | undefined;
    for (const row of rows) {
      const aged = age(row.holding.instrument, shock.days / DAYS_PER_YEAR, spot);
      if (!isOption(aged)) {
        row.prices[cell] = aged.kind === 'cash' ? aged.amount : spot;
        continue;
      }
      market ??= shockedMarket(today, dynamics, shock);
      const [before, after] = [movedMarket(today, dynamics, shock), market].map(({ surface }) =>
        surface.smile(aged.expiry)(aged.strike || spot),
      );
      if (after < before && after <= volFloor(before)) row.floored[cell] = 1;
      const { price, error } = auto.value(aged, market, { dynamics, hurried: true });
      row.prices[cell] = price;
      if (error > errorTarget(aged, Math.max(spot, today.spot), {}))
        row.excessError = Math.max(row.excessError, error);
    }
  });
  for (const { holding, prices, floored, excessError } of rows) visit(holding, prices, floored, excessError);
}

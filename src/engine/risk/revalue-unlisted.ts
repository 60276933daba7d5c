import { isOption, type Option } from '../instruments/instrument.ts';
import { age } from '../instruments/payoff.ts';
import { DAYS_PER_YEAR } from '../market/dates.ts';
import type { Underlying } from '../market/underlying.ts';
import { auto } from '../methods/auto.ts';
import { errorTarget } from '../methods/method.ts';
import { barrierPrices, suitsBatch } from '../methods/pde/barrier-batch.ts';
import type { Estimate } from '../methods/pde/convergence.ts';
import { RecentCache } from '../recent-cache.ts';
import type { Holding } from './holdings.ts';
import type { Cell, Visit } from './revalue.ts';
import { isFloored, movedMarket, shockedMarket } from './shocked-market.ts';

function estimates(options: readonly Option[], market: Underlying, { dynamics }: Cell): Estimate[] {
  const batch = options.filter((option) => suitsBatch(option, market));
  const batched = new Map(barrierPrices(batch, market).map((estimate, i) => [batch[i], estimate]));
  return options.map(
    (option) => batched.get(option) ?? auto.value(option, market, { dynamics, hurried: true }),
  );
}

/** Every part of a run prices today again, to take it off its own cells. */
const todays = new WeakMap<Underlying, RecentCache<string, Estimate[]>>();

function estimatesToday(options: readonly Option[], today: Underlying, cell: Cell): Estimate[] {
  const cache = todays.get(today) ?? new RecentCache<string, Estimate[]>(4);
  todays.set(today, cache);
  return cache.obtain(JSON.stringify(options), () =>
    estimates(options, today, cell).map(({ price, error }) => ({ price, error })),
  );
}

/** Prices the shares and exotics of one underlying. They go cell by cell, to share each cell's local volatility. */
export function revalueUnlisted(holdings: readonly Holding[], cells: readonly Cell[], visit: Visit): void {
  const today = holdings[0].underlying;
  const rows = holdings.map((holding) => ({
    holding,
    prices: new Float64Array(cells.length),
    floored: new Uint8Array(cells.length),
    excessError: 0,
  }));
  cells.forEach(({ dynamics, shock }, cell) => {
    const spot = today.spot * (1 + shock.spot);
    const live = rows.flatMap((row) => {
      const aged = age(row.holding.instrument, shock.days / DAYS_PER_YEAR, spot);
      if (isOption(aged)) return [{ row, option: aged }];
      row.prices[cell] = aged.kind === 'cash' ? aged.amount : spot;
      return [];
    });
    if (live.length === 0) return;
    const moved = movedMarket(today, dynamics, shock);
    const options = live.map(({ option }) => option);
    const market = shockedMarket(today, dynamics, shock);
    const estimate = market === today ? estimatesToday : estimates;
    estimate(options, market, cells[cell]).forEach(({ price, error }, i) => {
      const { row, option } = live[i];
      row.prices[cell] = price;
      if (isFloored(moved, shock, option.strike || spot, option.expiry)) row.floored[cell] = 1;
      if (error > errorTarget(option, Math.max(spot, today.spot), {}))
        row.excessError = Math.max(row.excessError, error);
    });
  });
  for (const { holding, prices, floored, excessError } of rows) visit(holding, prices, floored, excessError);
}

import type { HistoryDocument } from '../../contract/backtest.ts';
import type { HistoryDay } from '../../engine/hedging/history/history-day.ts';
import { rightOf } from '../../engine/instruments/position.ts';
import { settlementTime } from '../../engine/market/dates.ts';
import { tidyDecimal } from '../../engine/math/decimals.ts';
import type { Chain } from '../../engine/fitting/chain.ts';
import type { HistoryStore } from '../store/history-store.ts';

/** A stored day's two-sided quotes, at the spot and rates of its stored fit. Rows are numbered afresh. */
export function chainOf({ market, series }: HistoryDay): Chain {
  const [[underlying, { spot, rate, dividends }]] = Object.entries(market.underlyings);
  let row = 0;
  const quotes = series.flatMap(({ time, sign, strikes, prices, spreads }) => {
    const date = time.slice(0, 10);
    const isAtOpen = time === settlementTime(date, 'am');
    return Array.from(strikes, (strike, i) => ({
      row: ++row,
      expiry: isAtOpen ? date : time,
      settlement: isAtOpen ? ('am' as const) : ('pm' as const),
      strike,
      right: rightOf(sign),
      bid: tidyDecimal(prices[i] - spreads[i] / 2),
      ask: tidyDecimal(prices[i] + spreads[i] / 2),
    }));
  });
  const exercise = series[0].exercise === 'american' ? 'american' : 'european';
  return { underlying, asOf: market.asOf, spot, rate, dividends, exercise, quotes, dropped: [] };
}

export function lastChains(histories: HistoryStore, { days }: HistoryDocument, count: number): Chain[] {
  return days.slice(-count).map(({ key }) => chainOf(histories.day(key)));
}

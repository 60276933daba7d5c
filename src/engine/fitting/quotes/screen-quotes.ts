import { SAME_INSTANT, type Settlement, settlementTime, yearsFrom } from '../../market/dates.ts';
import type { Chain, DroppedQuote, Quote } from '../chain.ts';

export interface LiveQuote extends Quote {
  readonly bid: number;
  readonly ask: number;
}

/** The two-sided quotes that settle at one moment, by rising strike, the put before the call. */
export interface Series {
  readonly expiry: string;
  readonly settlement: Settlement;
  /** The moment of settlement, as a market's time. */
  readonly time: string;
  readonly years: number;
  readonly quotes: readonly LiveQuote[];
}

function faultOf({ strike, bid, ask }: Quote): string | undefined {
  if (!(strike > 0)) return 'no strike';
  if (bid === null || !(bid > 0)) return 'no bid';
  if (ask === null || !(ask > 0 && ask < Infinity)) return 'no ask';
  return bid > ask ? 'crossed' : undefined;
}

/** Sorts a chain into series, and sets aside what cannot be used whatever the forward is. */
export function screenQuotes(chain: Chain, dropped: DroppedQuote[]): Series[] {
  const listed = Map.groupBy(chain.quotes, ({ expiry, settlement }) => settlementTime(expiry, settlement));
  const series: Series[] = [];
  for (const [time, all] of listed) {
    const { expiry, settlement } = all[0];
    const years = yearsFrom(chain.asOf, time);
    // A date without a time is that day's close, whatever hour its options state.
    const isOver = years <= SAME_INSTANT || expiry.slice(0, 10) === chain.asOf;
    const live = all.filter((quote): quote is LiveQuote => {
      const reason = isOver ? 'expired' : faultOf(quote);
      if (reason) dropped.push({ row: quote.row, right: quote.right, reason });
      return !reason;
    });
    // Of two quotes on one contract, the tighter comes first and is kept.
    live.sort(
      (a, b) =>
        a.strike - b.strike ||
        +(a.right === 'call') - +(b.right === 'call') ||
        a.ask - a.bid - (b.ask - b.bid),
    );
    const quotes = live.filter((quote, i) => {
      const isRepeat = i > 0 && quote.strike === live[i - 1].strike && quote.right === live[i - 1].right;
      if (isRepeat) dropped.push({ row: quote.row, right: quote.right, reason: 'duplicate' });
      return !isRepeat;
    });
    if (quotes.length > 0) series.push({ expiry, settlement, time, years, quotes });
  }
  return series.sort((a, b) => a.years - b.years);
}

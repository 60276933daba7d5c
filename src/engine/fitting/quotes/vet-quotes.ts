import type { QuoteRepair } from '../chain.ts';
import { repairQuotes } from '../../surface/quote-arbitrage.ts';
import { splineVariances, type Spline } from '../../surface/spline/spline-surface.ts';
import { halfSpread, midVariance } from '../../surface/variance-quotes.ts';
import type { PreparedChain } from './prepare-chain.ts';
import type { QuotePoint } from './quote-variances.ts';

/** An outlier's mid is further from the surface than so many half-spreads, and so much of its volatility. */
const OUTLIER = { halfSpreads: 8, share: 0.03 };

/** Sets aside the quotes that a robust fit could not come near, and finds the arbitrage among them all. */
export function vetQuotes(
  prepared: PreparedChain,
  spline: Spline,
): { vetted: PreparedChain; repairs: QuoteRepair[] } {
  const { spot, carry } = prepared;
  const rejected = new Map(prepared.rejected);
  const slices = prepared.series.map(({ years, quotes }) => {
    const smile = splineVariances(spline, years);
    const priceOfForward = spot * Math.exp(-carry.yields.integral(years));
    const judged = (point: QuotePoint) => {
      const { moneyness, bid, ask, quote } = point;
      const sound = smile(moneyness);
      const allowed = Math.max(OUTLIER.halfSpreads * halfSpread(point), 2 * OUTLIER.share * sound);
      if (Math.abs(sound - midVariance(point)) > allowed) rejected.set(quote, 'outlier');
      return { moneyness, bid, ask, quote, sound, priceOfForward };
    };
    return { years, quotes: quotes.filter(({ quote }) => !rejected.has(quote)).map(judged) };
  });
  const repairs = repairQuotes(slices, ({ sound }) => sound)
    .map(({ quote: { quote, priceOfForward }, kind, side, change }) => {
      const { row, expiry, settlement, strike, right, [side]: from } = quote;
      return { row, expiry, settlement, strike, right, kind, side, from, to: from + change * priceOfForward };
    })
    .sort((a, b) => Math.abs(b.to - b.from) - Math.abs(a.to - a.from));
  return { vetted: { ...prepared, rejected }, repairs };
}

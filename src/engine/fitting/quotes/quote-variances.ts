import { signOf } from '../../instruments/position.ts';
import { impliedDeviation } from '../../math/black.ts';
import type { Chain, DroppedQuote } from '../chain.ts';
import type { ListedPoint } from '../../surface/variance-quotes.ts';
import { logMoneyness } from '../../surface/variance-surface.ts';
import type { Spot } from './quote-prices.ts';
import type { LiveQuote, Series } from './screen-quotes.ts';

export interface QuotePoint extends ListedPoint {
  readonly quote: LiveQuote;
}

/** An ask this close to the most that an option can be worth says nothing more by being higher. */
const HIGHEST_ASK = 0.999;

/**
 * One series' quotes as European-equivalent total variances. It takes those that are out of the money against
 * spot or, if European, the forward; and those in the money only on a side that has no others.
 */
export function quoteVariances(
  { spot, carry }: Spot,
  exercise: Chain['exercise'],
  { time, years, quotes }: Series,
  premiums: ArrayLike<number>,
  dropped: DroppedQuote[] = [],
): QuotePoint[] {
  const forward = carry.forward(spot, years);
  const discount = carry.rates.discount(years);
  const moneynessOf = logMoneyness(spot, carry, years);
  const levels = exercise === 'european' ? [spot, forward] : [spot];
  const isOut = (quote: LiveQuote): boolean =>
    levels.some((level) => signOf(quote) * (quote.strike - level) >= 0);
  const signsOut = new Set(quotes.filter(isOut).map(signOf));

  const points: QuotePoint[] = [];
  quotes.forEach((quote, i) => {
    const { row, right, strike } = quote;
    const sign = signOf(quote);
    const intrinsic = Math.max(sign * (forward - strike), 0);
    const bid = (quote.bid - premiums[i]) / discount - intrinsic;
    const ask = (quote.ask - premiums[i]) / discount - intrinsic;
    const ceiling = HIGHEST_ASK * Math.min(forward, strike);
    const isWanted = isOut(quote) || !signsOut.has(sign === 1 ? -1 : 1);
    if (!isWanted || (intrinsic > 0 && bid <= 0)) dropped.push({ row, right, reason: 'in the money' });
    else if (!(bid > 0 && bid < ceiling)) dropped.push({ row, right, reason: 'no implied volatility' });
    else {
      const low = impliedDeviation(bid, forward, strike) ** 2;
      const high = impliedDeviation(Math.min(ask, ceiling), forward, strike) ** 2;
      const vol = Math.sqrt((low + high) / 2 / years);
      points.push({ moneyness: moneynessOf(strike), bid: low, ask: high, expiry: time, strike, vol, quote });
    }
  });
  return points;
}

import { blackPrice } from '../math/black.ts';
import type { Slice, VarianceQuote } from './variance-quotes.ts';

/** An option on a forward of 1. */
interface Offer {
  readonly strike: number;
  readonly timeValue: number;
  readonly years: number;
}

export interface QuoteArbitrage<Q> {
  readonly kind: 'butterfly' | 'call-spread' | 'calendar';
  /** Its bid is above the cost of other quotes that together pay at least as much. */
  readonly quote: Q;
}

const ROUNDING = 1e-10;

function offerAt(moneyness: number, variance: number, years: number): Offer {
  const strike = Math.exp(moneyness);
  return { strike, years, timeValue: blackPrice(strike < 1 ? -1 : 1, 1, strike, Math.sqrt(variance)) };
}

/** What a mix of two offers costs at a strike between them. Out-of-the-money prices keep the wings' digits. */
function chord(left: Offer, right: Offer, strike: number): number {
  const sign = strike < 1 ? -1 : 1;
  const price = (offer: Offer): number => offer.timeValue + Math.max(sign * (1 - offer.strike), 0);
  const share = (strike - left.strike) / (right.strike - left.strike);
  return (1 - share) * price(left) + share * price(right);
}

/** The offers on the greatest convex, falling curve of call prices that lies under them all. */
function cheapestCover(offers: Offer[]): Offer[] {
  const call = (offer: Offer): number => offer.timeValue + Math.max(1 - offer.strike, 0);
  const hull: Offer[] = [];
  for (const offer of offers.sort((a, b) => a.strike - b.strike || a.timeValue - b.timeValue)) {
    const last = hull.at(-1);
    if (last && (offer.strike === last.strike || call(offer) > call(last))) continue;
    while (hull.length > 1) {
      const middle = hull[hull.length - 1];
      if (middle.timeValue < chord(hull[hull.length - 2], offer, middle.strike)) break;
      hull.pop();
    }
    hull.push(offer);
  }
  return hull;
}

/**
 * The quotes that can be sold for more than it costs to cover them with their own and later expiries.
 * Where there are none, some surface without arbitrage passes within every spread.
 */
export function findQuoteArbitrage<Q extends VarianceQuote>(
  slices: readonly Slice<Q>[],
): QuoteArbitrage<Q>[] {
  const found: QuoteArbitrage<Q>[] = [];
  let hull: Offer[] = [{ strike: 0, timeValue: 0, years: 0 }];
  for (const { years, quotes } of slices.toReversed()) {
    hull = cheapestCover([...hull, ...quotes.map(({ moneyness, ask }) => offerAt(moneyness, ask, years))]);
    let at = 0;
    for (const quote of quotes) {
      const { strike, timeValue } = offerAt(quote.moneyness, quote.bid, years);
      while (at + 1 < hull.length && hull[at + 1].strike <= strike) at++;
      const left = hull[at];
      const right = hull.at(at + 1);
      const cover = right
        ? chord(left, right, strike)
        : left.timeValue + Math.max(Math.min(strike, 1) - left.strike, 0);
      if (timeValue <= cover * (1 + ROUNDING) + Number.MIN_VALUE / Number.EPSILON) continue;
      const usesLater =
        left.years > years || (right !== undefined && right.years > years && left.strike < strike);
      found.push({
        quote,
        kind: usesLater ? 'calendar' : right && left.strike > 0 ? 'butterfly' : 'call-spread',
      });
    }
  }
  return found;
}

import { blackTimeValue } from '../math/black.ts';
import type { Arbitrage } from './arbitrage.ts';
import type { Slice, VarianceQuote } from './variance-quotes.ts';

/** One side of a quote, as an undiscounted option on a forward of 1. */
interface Offer {
  readonly strike: number;
  readonly years: number;
  readonly quoted: number;
  timeValue: number;
  /** The time value that a repair may move it towards. */
  readonly limit: number;
  kind?: Arbitrage['kind'];
}

/** A bid that is `excess` above the cost of a mix of asks that pays at least as much. */
interface Trade {
  readonly kind: Arbitrage['kind'];
  readonly bid: Offer;
  readonly asks: readonly (readonly [ask: Offer, share: number])[];
  readonly excess: number;
}

interface Sides {
  readonly bids: readonly Offer[];
  readonly asks: readonly Offer[];
}

export interface Repair<Q> {
  readonly quote: Q;
  readonly kind: Arbitrage['kind'];
  readonly side: 'bid' | 'ask';
  /** The change in its undiscounted price, over the forward. */
  readonly change: number;
}

const ROUNDING = 1e-10;
/** Below this, prices have lost their digits to underflow. */
const NEGLIGIBLE = 1e-290;
const STOCK: Offer = { strike: 0, years: 0, quoted: 0, timeValue: 0, limit: 0 };

function sidesOf<Q extends VarianceQuote>({ years, quotes }: Slice<Q>, sound?: (quote: Q) => number): Sides {
  const offer = ({ moneyness }: Q, variance: number, limitVariance: number): Offer => {
    const strike = Math.exp(moneyness);
    const quoted = blackTimeValue(1, strike, Math.sqrt(variance));
    const limit = limitVariance === variance ? quoted : blackTimeValue(1, strike, Math.sqrt(limitVariance));
    return { strike, years, quoted, timeValue: quoted, limit, kind: undefined };
  };
  return {
    bids: quotes.map((quote) => offer(quote, quote.bid, Math.min(quote.bid, sound?.(quote) ?? Infinity))),
    asks: quotes.map((quote) => offer(quote, quote.ask, Math.max(quote.ask, sound?.(quote) ?? 0))),
  };
}

/** An offer's price as whichever of a put and a call is out of the money at `strike`, which keeps the wings' digits. */
function priceSeenFrom(strike: number, offer: Offer): number {
  return offer.timeValue + Math.max(strike < 1 ? offer.strike - 1 : 1 - offer.strike, 0);
}

function chord(left: Offer, right: Offer, strike: number): number {
  const share = (strike - left.strike) / (right.strike - left.strike);
  return (1 - share) * priceSeenFrom(strike, left) + share * priceSeenFrom(strike, right);
}

/** The offers on the greatest convex, falling curve of call prices that lies under them all. */
function cheapestCover(offers: Offer[]): Offer[] {
  const hull: Offer[] = [];
  for (const offer of offers.sort((a, b) => a.strike - b.strike || a.timeValue - b.timeValue)) {
    const last = hull.at(-1);
    if (last && (offer.strike === last.strike || priceSeenFrom(1, offer) > priceSeenFrom(1, last))) continue;
    while (hull.length > 1) {
      const middle = hull[hull.length - 1];
      if (middle.timeValue < chord(hull[hull.length - 2], offer, middle.strike)) break;
      hull.pop();
    }
    hull.push(offer);
  }
  return hull;
}

function tradeAgainst(bid: Offer, left: Offer, right: Offer | undefined): Trade | undefined {
  const { strike, years } = bid;
  const cover = right
    ? chord(left, right, strike)
    : left.timeValue + Math.max(Math.min(strike, 1) - left.strike, 0);
  if (bid.timeValue <= cover * (1 + ROUNDING) + NEGLIGIBLE) return undefined;
  const share = right ? (strike - left.strike) / (right.strike - left.strike) : 0;
  const asks: [Offer, number][] =
    right && share > 0
      ? [
          [left, 1 - share],
          [right, share],
        ]
      : [[left, 1]];
  let kind: Trade['kind'] = asks.length === 2 && left !== STOCK ? 'butterfly' : 'call-spread';
  if (asks.some(([ask]) => ask.years > years)) kind = 'calendar';
  return { kind, bid, asks, excess: bid.timeValue - cover };
}

/** Each bid is set against the cheapest cover from its own and all later expiries. */
function* trades(expiries: readonly Sides[]): Generator<Trade> {
  let hull = [STOCK];
  for (const { bids, asks } of expiries.toReversed()) {
    hull = cheapestCover([...hull, ...asks]);
    let at = 0;
    for (const bid of bids) {
      while (at + 1 < hull.length && hull[at + 1].strike <= bid.strike) at++;
      const trade = tradeAgainst(bid, hull[at], hull.at(at + 1));
      if (trade) yield trade;
    }
  }
}

/** The kinds of arbitrage among the quotes. Where there is none, some sound surface passes within every spread. */
export function findQuoteArbitrage(slices: readonly Slice[]): Arbitrage['kind'][] {
  return [...new Set(Array.from(trades(slices.map((slice) => sidesOf(slice))), ({ kind }) => kind))].sort();
}

/** Moves a trade's legs towards their limits, just far enough to take away its profit. */
function close({ kind, bid, asks, excess }: Trade): void {
  let room = bid.timeValue - bid.limit;
  for (const [ask, share] of asks) room += share * (ask.limit - ask.timeValue);
  for (const leg of [bid, ...asks.map(([ask]) => ask)]) {
    if (leg.limit === leg.timeValue) continue;
    leg.timeValue += Math.min(excess / room, 1) * (leg.limit - leg.timeValue);
    leg.kind ??= kind;
  }
}

/**
 * Widens spreads until no arbitrage is left. `sound` gives each quote's variance on a surface without arbitrage,
 * which tells the stale leg of a trade from the others. No leg moves further than some trade requires.
 */
export function repairQuotes<Q extends VarianceQuote>(
  slices: readonly Slice<Q>[],
  sound: (quote: Q) => number,
): Repair<Q>[] {
  const expiries = slices.map((slice) => sidesOf(slice, sound));
  for (let pass = 0, found = true; found && pass < 30; pass++) {
    found = false;
    for (const trade of trades(expiries)) {
      close(trade);
      found = true;
    }
  }
  return slices.flatMap(({ quotes }, i) =>
    (['bid', 'ask'] as const).flatMap((side) =>
      expiries[i][`${side}s`].flatMap(({ kind, quoted, timeValue }, j) =>
        kind ? { quote: quotes[j], kind, side, change: timeValue - quoted } : [],
      ),
    ),
  );
}

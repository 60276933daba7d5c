import { signOf } from '../../instruments/position.ts';
import type { MarketData } from '../../market/market-data.ts';
import { buildUnderlying } from '../../surface/load-underlying.ts';
import type { Underlying } from '../../market/underlying.ts';
import { sum } from '../../math/collections.ts';
import type { Chain, DroppedQuote } from '../../fitting/chain.ts';
import { fitChain } from '../../fitting/fit-chain.ts';
import { countReasons } from '../../fitting/quotes/prepare-chain.ts';
import { screenQuotes } from '../../fitting/quotes/screen-quotes.ts';
import { type Series, seriesOf } from './series.ts';

/** Its prices are mids. */
export interface QuotedSeries extends Series {
  /** The moment of settlement, by which a contract is known from day to day. */
  readonly time: string;
  readonly spreads: Float64Array;
}

export interface Count {
  readonly reason: string;
  readonly count: number;
}

export interface DaySummary {
  readonly date: string;
  readonly spot: number;
  /** The spot that put-call parity implies. It differs where spot was taken at another moment than the quotes. */
  readonly paritySpot: number;
  /** The yield between expiries, which such a lag does not touch. Absent where they are too close to tell. */
  readonly dividendYield?: number;
  /** The contracts with a bid and an ask. */
  readonly contracts: number;
  readonly dropped: readonly Count[];
  /** The share of the fitted quotes that reprice inside their spread. */
  readonly insideSpread: number;
}

/** One day's fit and quotes. It depends on no other day. */
export interface HistoryDay extends DaySummary {
  readonly market: MarketData;
  readonly series: readonly QuotedSeries[];
}

/** The expiries that measure the yield are at least so many years apart, and the later is within so many. */
const YIELD_SPAN = { least: 0.05, most: 1.1 };

/** Not the shared cache of markets, which would hold on to the moved surfaces of dozens of days. */
const built = new WeakMap<MarketData, Underlying>();

export function underlyingOf({ market }: Pick<HistoryDay, 'market'>): Underlying {
  const [[name, data]] = Object.entries(market.underlyings);
  const underlying = built.get(market) ?? buildUnderlying(name, data, market.asOf);
  built.set(market, underlying);
  return underlying;
}

function parityOf({ spot, carry: { yields } }: Underlying, expiries: readonly number[]) {
  const [first] = expiries;
  const last = expiries.findLast((years) => years <= first + YIELD_SPAN.most) ?? first;
  const dividendYield =
    last - first < YIELD_SPAN.least
      ? undefined
      : (yields.integral(last) - yields.integral(first)) / (last - first);
  return {
    dividendYield,
    paritySpot: spot * Math.exp((dividendYield ?? 0) * first - yields.integral(first)),
  };
}

export function fitDay(chain: Chain): HistoryDay {
  const { market, fit } = fitChain(chain);
  const underlying = underlyingOf({ market });
  const dropped: DroppedQuote[] = [...chain.dropped];
  const series = screenQuotes(chain, dropped).flatMap(({ time, years, quotes }) =>
    [...Map.groupBy(quotes, signOf)].map(([sign, side]): QuotedSeries => {
      const terms = { sign, expiry: years, exercise: chain.exercise };
      const strikes = Float64Array.from(side, ({ strike }) => strike);
      const mids = Float64Array.from(side, ({ bid, ask }) => (bid + ask) / 2);
      const spreads = Float64Array.from(side, ({ bid, ask }) => ask - bid);
      return { ...seriesOf(underlying, terms, strikes, mids), time, spreads };
    }),
  );
  return {
    date: chain.asOf,
    spot: underlying.spot,
    ...parityOf(
      underlying,
      series.map(({ expiry }) => expiry),
    ),
    contracts: sum(series.map(({ strikes }) => strikes.length)),
    dropped: countReasons(dropped),
    insideSpread: fit.insideSpread / Math.max(fit.used, 1),
    market,
    series,
  };
}

export function findSeries(day: HistoryDay, time: string, sign: number): QuotedSeries | undefined {
  return day.series.find((series) => series.time === time && series.sign === sign);
}

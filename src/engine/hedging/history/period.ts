import { countAtOrBelow } from '../../math/interpolation.ts';
import { findSeries, type HistoryDay, type QuotedSeries } from './history-day.ts';

/** The spot that is hedged with: the file's own, or that which the options imply. */
export type SpotSource = 'quoted' | 'parity';

/** Two days that follow each other in a history. */
export interface Period {
  readonly start: HistoryDay;
  readonly end: HistoryDay;
  readonly spotFrom: SpotSource;
}

/** What became of the contracts that were quoted at the start, and how many joined them. */
export interface Turnover {
  observations: number;
  expired: number;
  /** No longer listed, or without a bid or an ask. */
  unquoted: number;
  /** The mid at the start is outside the bounds of any volatility, so there is no implied delta. */
  noVolatility: number;
  appeared: number;
}

export interface Match {
  readonly series: QuotedSeries;
  /** The places in `series` of the contracts that can be observed, and their mids at the end. */
  readonly places: readonly number[];
  readonly endPrices: readonly number[];
}

export function spotOf(day: HistoryDay, spotFrom: SpotSource): number {
  return spotFrom === 'parity' ? day.paritySpot : day.spot;
}

export function spotsOf({ start, end, spotFrom }: Period): [number, number] {
  return [spotOf(start, spotFrom), spotOf(end, spotFrom)];
}

/** Where a strike stands in a series, or −1. */
export function placeOf({ strikes }: QuotedSeries, strike: number): number {
  const place = countAtOrBelow(strikes, strike) - 1;
  return strikes[place] === strike ? place : -1;
}

/** The observations of a period. They are chosen before any rule is asked, so all rules share them. */
export function matchContracts({ start, end }: Period): { matches: Match[]; turnover: Turnover } {
  const turnover = { observations: 0, expired: 0, unquoted: 0, noVolatility: 0, appeared: end.contracts };
  const matches = start.series.map((series) => {
    const later = findSeries(end, series.time, series.sign);
    const places: number[] = [];
    const endPrices: number[] = [];
    series.strikes.forEach((strike, i) => {
      const place = later ? placeOf(later, strike) : -1;
      if (!later || place < 0)
        return void turnover[series.time.slice(0, 10) <= end.date ? 'expired' : 'unquoted']++;
      turnover.appeared--;
      if (!series.vols[i]) return void turnover.noVolatility++;
      turnover.observations++;
      places.push(i);
      endPrices.push(later.prices[place]);
    });
    return { series, places, endPrices };
  });
  return { matches: matches.filter(({ places }) => places.length > 0), turnover };
}

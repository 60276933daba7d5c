import { InputError, within } from '../../input-error.ts';
import type { MarketData } from '../../market/market-data.ts';
import { meanOf } from '../../math/collections.ts';
import type { Chain, ChainFit, FitReport } from '../chain.ts';
import { splineModel } from '../models/spline.ts';
import { prepareChain, slicesToFit } from '../quotes/prepare-chain.ts';
import { reportFit } from '../quotes/report-fit.ts';
import { vetQuotes } from '../quotes/vet-quotes.ts';
import { fitSpreads } from '../../surface/spline/fit-spreads.ts';
import { estimateNoise, ShapeFilter, shapeOf } from './shape-filter.ts';
import { measureStability, type Stability } from './stability.ts';

export interface DayFit {
  readonly market: MarketData;
  readonly fit: FitReport;
  /** Absent on the first day. */
  readonly stability?: Stability;
}

/** Means over the days. `insideSpread` and `outsideNextDay` are shares of the quotes used. */
export interface HistorySummary {
  readonly insideSpread: number;
  readonly rmse: number;
  readonly change: number;
  readonly shapeChange: number;
  readonly outsideNextDay: number;
  readonly errorNextDay: number;
}

export interface HistoryFit {
  /** Each day is fitted alone, and again with the Kalman filter's belief about its shape. */
  readonly days: readonly { readonly date: string; readonly alone: DayFit; readonly filtered: DayFit }[];
  readonly alone: HistorySummary;
  readonly filtered: HistorySummary;
  /** The share of a day's change of shape that the filter has come to believe. */
  readonly gain: number;
}

function inOrder(chains: readonly Chain[]): Chain[] {
  const sorted = chains.toSorted((a, b) => a.asOf.localeCompare(b.asOf));
  if (sorted.length < 2)
    throw new InputError('A history needs the chains of at least two days. Add another.');
  sorted.slice(1).forEach(({ asOf, underlying }, i) => {
    if (underlying !== sorted[i].underlying)
      throw new InputError(
        `The history mixes ${sorted[i].underlying} and ${underlying}. Keep one underlying.`,
      );
    if (asOf === sorted[i].asOf) throw new InputError(`The history has two chains of ${asOf}. Keep one.`);
  });
  return sorted;
}

function summarise(days: readonly DayFit[]): HistorySummary {
  const moves = days.flatMap(({ stability }) => stability ?? []);
  return {
    insideSpread: meanOf(days.map(({ fit }) => fit.insideSpread / fit.used)),
    rmse: meanOf(days.map(({ fit }) => fit.rmse)),
    change: meanOf(moves.map(({ change }) => change)),
    shapeChange: meanOf(moves.map(({ shapeChange }) => shapeChange)),
    outsideNextDay: meanOf(moves.map(({ repriced }) => repriced.outside / repriced.quotes)),
    errorNextDay: meanOf(moves.map(({ repriced }) => repriced.error)),
  };
}

function dayFit(today: ChainFit, before: ChainFit | undefined): DayFit {
  return {
    market: today.market,
    fit: today.fit,
    ...(before && { stability: measureStability(before, today) }),
  };
}

/**
 * Fits one underlying's chains day by day, with and without a Kalman filter on the surface's shape, and measures
 * the stability of each. The filter's noise is estimated from the whole history; its state uses no later day.
 */
export function fitHistory(chains: readonly Chain[], report?: (share: number) => void): HistoryFit {
  let stepsDone = 0;
  const advance = (): void => report?.(++stepsDone / (2 * chains.length));
  const fitted = inOrder(chains).map((chain) => {
    const prepared = within(chain.asOf, () => prepareChain(chain));
    const spline = fitSpreads(slicesToFit(prepared.series, prepared.rejected));
    advance();
    return { spline, shape: shapeOf(spline), ...vetQuotes(prepared, spline) };
  });

  const filter = new ShapeFilter(estimateNoise(fitted.map(({ shape }) => shape)), fitted[0].shape);
  let gain = 1;
  let before: { alone: ChainFit; filtered: ChainFit } | undefined;
  const days = fitted.map(({ spline, shape, vetted, repairs }) => {
    if (before) gain = filter.observe(shape);
    const steadied = fitSpreads(slicesToFit(vetted.series, vetted.rejected), filter.expected(spline));
    const alone = reportFit(vetted, splineModel.name, { spline }, repairs);
    const filtered = reportFit(vetted, splineModel.name, { spline: steadied }, repairs);
    const day = {
      date: vetted.chain.asOf,
      alone: dayFit(alone, before?.alone),
      filtered: dayFit(filtered, before?.filtered),
    };
    before = { alone, filtered };
    advance();
    return day;
  });
  return {
    days,
    alone: summarise(days.map(({ alone }) => alone)),
    filtered: summarise(days.map(({ filtered }) => filtered)),
    gain,
  };
}

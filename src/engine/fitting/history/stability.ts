import { dynamicsNamed, moveUnderlying } from '../../dynamics/dynamics.ts';
import { yearsFrom } from '../../market/dates.ts';
import { loadUnderlying } from '../../surface/load-underlying.ts';
import { atmDeviation, type Underlying } from '../../market/underlying.ts';
import { evenlySpaced, sum } from '../../math/collections.ts';
import { clamp } from '../../math/interpolation.ts';
import type { ChainFit } from '../chain.ts';
import { meanLocalVols } from '../../surface/surface-shape.ts';

/** How one day's local volatility compares with the day's before. All are decimals of volatility. */
export interface Stability {
  /** Root mean square change at fixed tenors and standardised strikes. */
  readonly change: number;
  /** The same, once each tenor's change of level is taken out. */
  readonly shapeChange: number;
  /** Van der Kamp's test: the day's quotes, priced at its spot with the earlier local volatility. */
  readonly repriced: {
    readonly quotes: number;
    readonly outside: number;
    /** The mean distance to the nearer of bid and ask, of those outside. */
    readonly error: number;
  };
}

const TENORS = [0.02, 0.05, 0.1, 0.2, 0.35, 0.6, 1];
/** In at-the-money deviations from the forward. */
const DISTANCES = evenlySpaced(-2.5, 1.5, 17);

function underlyingOf({ market }: ChainFit): Underlying {
  return loadUnderlying(market, Object.keys(market.underlyings)[0]);
}

function localVols(underlying: Underlying, tenors: readonly number[]): number[][] {
  return tenors.slice(1).map((to, band) => {
    const [forward, deviation] = [
      underlying.carry.forward(underlying.spot, to),
      atmDeviation(underlying, to),
    ];
    const levels = DISTANCES.map((distance) => forward * Math.exp(distance * deviation));
    return meanLocalVols(underlying, levels, [tenors[band], to])[0];
  });
}

function rootMeanSquare(values: readonly number[]): number {
  return Math.sqrt(sum(values.map((value) => value * value)) / values.length);
}

function reprice(before: ChainFit, after: ChainFit): Stability['repriced'] {
  const elapsed = yearsFrom(before.market.asOf, after.market.asOf);
  const { surface } = moveUnderlying(
    underlyingOf(before),
    dynamicsNamed('local-vol'),
    underlyingOf(after).spot,
    elapsed,
  );
  const misses = after.expiries.flatMap(({ years, quotes }) => {
    const smile = surface.smile(years);
    return quotes.map(({ strike, bidVol, askVol }) => {
      const vol = smile(strike);
      return Math.abs(vol - clamp(vol, bidVol, askVol));
    });
  });
  const outside = misses.filter((miss) => miss > 0).length;
  return { quotes: misses.length, outside, error: sum(misses) / Math.max(outside, 1) };
}

/** Compares two fits of one underlying, on different days. */
export function measureStability(before: ChainFit, after: ChainFit): Stability {
  const horizon = Math.min(...[before, after].map(({ expiries }) => expiries[expiries.length - 1].years));
  const tenors = TENORS.filter((years, i) => i < 2 || years <= horizon);
  const [earlier, later] = [before, after].map((fit) => localVols(underlyingOf(fit), tenors));
  const changes = later.flatMap((row, i) => row.map((vol, j) => vol - earlier[i][j]));
  const shapeChanges = later.flatMap((row, i) => {
    const scale = sum(row) / sum(earlier[i]);
    return row.map((vol, j) => vol - scale * earlier[i][j]);
  });
  return {
    change: rootMeanSquare(changes),
    shapeChange: rootMeanSquare(shapeChanges),
    repriced: reprice(before, after),
  };
}

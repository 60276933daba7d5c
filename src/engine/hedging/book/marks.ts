import { yearsFrom } from '../../market/dates.ts';
import { flatGreeks, flatPrices } from '../history/flat-greeks.ts';
import { findSeries, type HistoryDay, underlyingOf } from '../history/history-day.ts';
import { placeOf } from '../history/period.ts';
import { type Series, soleOption } from '../history/series.ts';
import type { Holding } from './strategy.ts';

/** A holding on one day. All is per unit, with Greeks at its own volatility and theta per year. */
export interface Mark extends Holding {
  readonly price: number;
  /** Absent where the contract is not quoted, and is priced on the fitted surface. */
  readonly spread?: number;
  readonly vol: number;
  readonly delta: number;
  readonly gamma: number;
  readonly vega: number;
  readonly theta: number;
  readonly series: Series;
}

export function intrinsicValue({ sign, strike }: Holding, spot: number): number {
  return Math.max(sign * (spot - strike), 0);
}

export function markOf({ sign, strike, time, exercise, units }: Holding, day: HistoryDay): Mark {
  const market = underlyingOf(day);
  const { spot, carry, surface } = market;
  const expiry = yearsFrom(day.date, time);
  const terms = { sign, expiry, exercise };
  const quoted = findSeries(day, time, sign);
  const place = quoted?.exercise === exercise ? placeOf(quoted, strike) : -1;
  const price =
    quoted?.prices[place] ??
    flatPrices(market, terms, Float64Array.of(strike), Float64Array.of(surface.smile(expiry)(strike)))[0];
  const series = soleOption(market, terms, strike, price);
  const [[vol], [delta], [vega]] = [series.vols, series.deltas, series.vegas];
  const [gamma] = flatGreeks(market, terms, series.strikes, series.vols).gammas;
  // The pricing equation, at the mean rates until expiry: those of the first few days are mostly noise.
  const [rate, drift] = [carry.rates.integral(expiry) / expiry, Math.log(carry.growth(expiry)) / expiry];
  const theta = rate * price - drift * spot * delta - 0.5 * (vol * spot) ** 2 * gamma;
  return {
    sign,
    strike,
    time,
    exercise,
    units,
    price,
    spread: quoted?.spreads[place],
    vol,
    delta,
    gamma,
    vega,
    theta,
    series,
  };
}

/**
 * Whoever is long exercises an American once the market pays no more for it than exercise does. Both spots
 * must agree, or a spot that lags the quotes would set it off.
 */
export function isExercised(mark: Mark, { spot, paritySpot }: HistoryDay): boolean {
  const intrinsic = Math.min(intrinsicValue(mark, spot), intrinsicValue(mark, paritySpot));
  return mark.exercise === 'american' && intrinsic > 0 && mark.price <= intrinsic + 1e-6 * spot;
}

import type { Underlying } from '../../market/underlying.ts';
import type { Terms } from '../../methods/listed/regime.ts';
import { flatGreeks } from './flat-greeks.ts';
import { ownVols } from './own-vols.ts';

/**
 * `vols`, `deltas` and `vegas` belong to each option's own price, and are NaN where it has no implied
 * volatility. The fitted ones are taken at the surface's volatility instead.
 */
type Column = 'strikes' | 'prices' | 'vols' | 'deltas' | 'vegas' | 'fittedDeltas' | 'fittedVegas';

/** Options of one expiry and right, by rising strike, with all that a delta rule needs to know of them. */
export type Series = Terms & Readonly<Record<Column, Float64Array>>;

export function seriesOf(
  market: Underlying,
  terms: Terms,
  strikes: Float64Array,
  prices: Float64Array,
): Series {
  const smile = market.surface.smile(terms.expiry);
  const fittedVols = strikes.map((strike) => smile(strike));
  const fitted = flatGreeks(market, terms, strikes, fittedVols);
  const vols = ownVols(market, terms, strikes, prices, fittedVols);
  const own = flatGreeks(
    market,
    terms,
    strikes,
    vols.map((vol, i) => vol || fittedVols[i]),
  );
  const whereKnown = (values: Float64Array): Float64Array =>
    values.map((value, i) => (vols[i] ? value : NaN));
  const { sign, expiry, exercise } = terms;
  return {
    sign,
    expiry,
    exercise,
    strikes,
    prices,
    vols,
    deltas: whereKnown(own.deltas),
    vegas: whereKnown(own.vegas),
    fittedDeltas: fitted.deltas,
    fittedVegas: fitted.vegas,
  };
}

/** One option at a price. Where that has no implied volatility, the surface's stands in. */
export function soleOption(market: Underlying, terms: Terms, strike: number, price: number): Series {
  const series = seriesOf(market, terms, Float64Array.of(strike), Float64Array.of(price));
  if (series.vols[0]) return series;
  const vols = Float64Array.of(market.surface.smile(terms.expiry)(strike));
  return { ...series, vols, deltas: series.fittedDeltas, vegas: series.fittedVegas };
}

import { clamp } from '../../math/interpolation.ts';
import { normalCdf, normalDensity } from '../../math/normal.ts';
import { listedPrices } from '../../methods/listed/listed-prices.ts';
import { regimeOf, type Terms } from '../../methods/listed/regime.ts';
import type { Spot } from '../../fitting/quotes/quote-prices.ts';

/** Each at the option's own fixed volatility. Vega is per unit of volatility, not per point. */
export interface FlatGreeks {
  readonly deltas: Float64Array;
  readonly gammas: Float64Array;
  readonly vegas: Float64Array;
}

/** Shares of a standard deviation, and of the volatility. */
const BUMP = { spot: 0.04, vol: 0.02 };

export function flatPrices(
  { spot, carry }: Spot,
  terms: Terms,
  strikes: Float64Array,
  vols: Float64Array,
): Float64Array {
  return listedPrices(carry, terms, new Float64Array(strikes.length).fill(spot), strikes, vols);
}

export function flatVegas(
  market: Spot,
  terms: Terms,
  strikes: Float64Array,
  vols: Float64Array,
): Float64Array {
  const [down, up] = [1 - BUMP.vol, 1 + BUMP.vol].map((scale) =>
    flatPrices(
      market,
      terms,
      strikes,
      vols.map((vol) => vol * scale),
    ),
  );
  return vols.map((vol, i) => Math.max(up[i] - down[i], 0) / (2 * BUMP.vol * vol));
}

function blackGreeks(
  { spot, carry }: Spot,
  { sign, expiry }: Terms,
  strikes: Float64Array,
  vols: Float64Array,
): FlatGreeks {
  const [growth, rootTime] = [carry.growth(expiry), Math.sqrt(expiry)];
  const scale = growth * carry.rates.discount(expiry);
  const d1 = vols.map(
    (vol, i) => Math.log((spot * growth) / strikes[i]) / (vol * rootTime) + (vol * rootTime) / 2,
  );
  const vegas = d1.map((d) => scale * spot * rootTime * normalDensity(d));
  return {
    deltas: d1.map((d) => sign * scale * normalCdf(sign * d)),
    gammas: vegas.map((vega, i) => vega / (spot * spot * vols[i] * expiry)),
    vegas,
  };
}

/** The Greeks of many options of one expiry and right. */
export function flatGreeks(
  market: Spot,
  terms: Terms,
  strikes: Float64Array,
  vols: Float64Array,
): FlatGreeks {
  const { spot, carry } = market;
  if (regimeOf(carry, terms).kind === 'black') return blackGreeks(market, terms, strikes, vols);
  const bumps = vols.map((vol) => spot * clamp(BUMP.spot * vol * Math.sqrt(terms.expiry), 1e-5, 0.01));
  const [low, here, high] = [-1, 0, 1].map((step) =>
    listedPrices(
      carry,
      terms,
      bumps.map((bump) => spot + step * bump),
      strikes,
      vols,
    ),
  );
  return {
    deltas: bumps.map((bump, i) => (high[i] - low[i]) / (2 * bump)),
    gammas: bumps.map((bump, i) => Math.max(high[i] - 2 * here[i] + low[i], 0) / (bump * bump)),
    vegas: flatVegas(market, terms, strikes, vols),
  };
}

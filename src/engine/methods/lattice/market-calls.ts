import type { Carry } from '../../market/carry.ts';
import type { Underlying } from '../../market/underlying.ts';
import { blackPrice } from '../../math/black.ts';
import { normalCdf, normalDensity } from '../../math/normal.ts';

/** So many standard deviations from the money, an option has no time value left. */
const CERTAIN = 8;

interface Call {
  readonly price: number;
  /** The size of the terms that the price leaves out. */
  readonly doubt: number;
}

/**
 * An undiscounted call under cash dividends. Counted in shares, it is a put struck at spot on a basket of
 * lognormals: the dividends and the strike. That is exact given the one normal that explains most of the
 * basket (Curran's conditioning), and what variance is left is then added. A fit differences
 * thousands of these, so they must be quick and smooth, which prices from a mesh are not.
 */
function dividendCall(carry: Carry, spot: number, years: number): (strike: number, vol: number) => Call {
  const dividends = carry.dividendsUntil(years);
  const growth = carry.growth(years);
  const times = [...dividends.map(({ time }) => Math.min(time, years)), years];
  const squaredTimes = times.map((time) => time * time);
  const amounts = Float64Array.from([...dividends.map(({ time, amount }) => amount / carry.growth(time)), 0]);
  const loadings = new Float64Array(times.length);
  const terms = new Float64Array(times.length);
  const last = times.length - 1;

  /** The variance of Σ weights[j] × W(clock[j]) for a Brownian W. Leaves the covariances with each W. */
  const varianceOf = (
    weights: Float64Array,
    clock: readonly number[],
    covariances?: Float64Array,
  ): number => {
    let [later, covariance, variance] = [0, 0, 0];
    for (let j = 0; j <= last; j++) later += weights[j];
    for (let j = 0; j <= last; j++) {
      covariance += later * (clock[j] - (j > 0 ? clock[j - 1] : 0));
      variance += weights[j] * covariance;
      later -= weights[j];
      if (covariances) covariances[j] = covariance;
    }
    return variance;
  };

  /** The basket's variance once the normal is known, to second order in the covariances that are left. */
  const unexplainedVariance = (variance: number, slope: number): number => {
    const first = variance * varianceOf(terms, times) - slope * slope;
    const squares = variance * variance * varianceOf(terms, squaredTimes);
    let bend = 0;
    for (let j = 0; j <= last; j++) {
      terms[j] *= loadings[j];
      bend += terms[j] * loadings[j];
    }
    return first + (squares + bend * bend) / 2 - variance * varianceOf(terms, times);
  };

  return (strike, vol) => {
    amounts[last] = strike / growth;
    const scale = vol / Math.sqrt(varianceOf(amounts, times, loadings));
    let [basket, slope] = [0, 0];
    for (let j = 0; j <= last; j++) {
      loadings[j] *= scale;
      basket += amounts[j];
      slope += amounts[j] * loadings[j];
    }
    const intrinsic = Math.max(spot - basket, 0);
    // Newton's method finds the normal at which the basket is worth spot.
    let z = (Math.log(spot / basket) * basket) / slope + slope / basket / 2;
    if (z < -CERTAIN - loadings[last]) return { price: 0, doubt: 0 };
    for (let iteration = 0, change = 1; iteration < 30 && Math.abs(change) > 1e-6; iteration++) {
      basket = slope = 0;
      for (let j = 0; j <= last; j++) {
        terms[j] = amounts[j] * Math.exp(loadings[j] * (z - loadings[j] / 2));
        basket += terms[j];
        slope += terms[j] * loadings[j];
      }
      change = (Math.log(spot / basket) * basket) / slope;
      z += change;
    }
    if (!(z < CERTAIN + loadings[last])) return { price: growth * intrinsic, doubt: 0 };
    let price = spot * normalCdf(z);
    for (let j = 0; j <= last; j++) price -= amounts[j] * normalCdf(z - loadings[j]);
    const unexplained = unexplainedVariance(vol * vol, slope);
    const correction = (growth * normalDensity(z) * unexplained) / (2 * slope);
    return { price: growth * price + correction, doubt: (Math.abs(correction) * vol * vol * years) / 10 };
  };
}

export interface MarketCalls {
  /** Undiscounted. */
  readonly prices: Float64Array;
  readonly vols: Float64Array;
}

/** The calls that the surface gives at `strikes`, for one expiry. */
export function marketCalls(underlying: Underlying, years: number, strikes: Float64Array): MarketCalls {
  const { spot, carry, surface } = underlying;
  const smile = surface.smile(years);
  const [forward, root] = [spot * carry.growth(years), Math.sqrt(years)];
  const call = carry.dividendDrag(years) > 0 ? dividendCall(carry, spot, years) : undefined;
  const [prices, vols] = [new Float64Array(strikes.length), new Float64Array(strikes.length)];
  for (let i = 0; i < strikes.length; i++) {
    vols[i] = smile(strikes[i]);
    prices[i] = call ? call(strikes[i], vols[i]).price : blackPrice(1, forward, strikes[i], vols[i] * root);
  }
  return { prices, vols };
}

/** About how far `marketCalls` may be out at one strike. Without cash dividends it is exact. */
export function callDoubt({ spot, carry, surface }: Underlying, years: number, strike: number): number {
  return dividendCall(carry, spot, years)(strike, surface.smile(years)(strike)).doubt;
}

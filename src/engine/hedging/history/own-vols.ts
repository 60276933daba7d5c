import { clamp } from '../../math/interpolation.ts';
import { impliedVol } from '../../methods/listed/implied-vol.ts';
import { regimeOf, type Terms } from '../../methods/listed/regime.ts';
import type { Spot } from '../../fitting/quotes/quote-prices.ts';
import { flatPrices, flatVegas } from './flat-greeks.ts';

const MOST_STEPS = 16;
const LARGEST_STEP = 1.4;
/** The search gives up this many times above or below the surface's volatility. */
const FURTHEST = 4;
const SETTLED = 1e-4;

function blackVols(
  { spot, carry }: Spot,
  { sign, expiry }: Terms,
  strikes: Float64Array,
  prices: Float64Array,
): Float64Array {
  const [forward, discount] = [carry.forward(spot, expiry), carry.rates.discount(expiry)];
  return strikes.map(
    (strike, i) =>
      impliedVol({ price: prices[i], sign, forward, strike, discount, years: expiry }).vol ?? NaN,
  );
}

/** The flat volatility that gives each price, or NaN where there is none. `guesses` start the search. */
export function ownVols(
  market: Spot,
  terms: Terms,
  strikes: Float64Array,
  prices: Float64Array,
  guesses: Float64Array,
): Float64Array {
  if (regimeOf(market.carry, terms).kind === 'black') return blackVols(market, terms, strikes, prices);
  const found = new Float64Array(strikes.length).fill(NaN);
  const floor = (strike: number): number =>
    terms.exercise === 'american' ? terms.sign * (market.spot - strike) : 0;
  let open = [...strikes.keys()]
    .filter((i) => prices[i] > floor(strikes[i]))
    .map((i) => ({ i, vol: guesses[i], low: 0, high: Infinity }));

  // Newton's method on all at once, kept within what is known to bracket each root.
  for (let step = 0; step < MOST_STEPS && open.length > 0; step++) {
    const [at, vols] = [
      Float64Array.from(open, ({ i }) => strikes[i]),
      Float64Array.from(open, ({ vol }) => vol),
    ];
    const [values, vegas] = [flatPrices(market, terms, at, vols), flatVegas(market, terms, at, vols)];
    open = open.filter((search, j) => {
      const { i, vol } = search;
      const miss = prices[i] - values[j];
      search[miss > 0 ? 'low' : 'high'] = vol;
      const newton = miss === 0 ? vol : clamp(vol + miss / vegas[j], vol / LARGEST_STEP, vol * LARGEST_STEP);
      search.vol = newton >= search.low && newton <= search.high ? newton : (search.low + search.high) / 2;
      if (Math.abs(search.vol / vol - 1) < SETTLED) found[i] = search.vol;
      return Number.isNaN(found[i]) && Math.abs(Math.log(search.vol / guesses[i])) < Math.log(FURTHEST);
    });
  }
  return found;
}

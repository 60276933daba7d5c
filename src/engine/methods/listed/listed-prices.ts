import { stickyStrike } from '../../dynamics/remapping.ts';
import { listedOption } from '../../instruments/instrument.ts';
import { inKernelMemory, kernels, scratchCopy, withScratch } from '../../kernels/kernels.ts';
import type { Carry } from '../../market/carry.ts';
import { clamp, type Numbers } from '../../math/interpolation.ts';
import { RecentCache } from '../../recent-cache.ts';
import { flatSurface } from '../../surface/surface.ts';
import { valueListed } from './listed-value.ts';
import { PremiumTable } from './premium-table.ts';
import { PriceLadder } from './price-ladder.ts';
import { regimeOf, type Terms, type UnitPut } from './regime.ts';

/** As a share of the larger of spot and strike. */
const TOLERANCE = 5e-5;

const tables = new RecentCache<string, PremiumTable>(512);
const ladders = new RecentCache<string, PriceLadder>(512);

/** Empties the caches, for a benchmark. */
export function forgetListedPrices(): void {
  tables.clear();
  ladders.clear();
}

/** Hears of a price at `strike` whose estimated error is above the tolerance. */
type Miss = (strike: number, error: number) => void;

/** Prices from ladders. Without cash dividends, one ladder at a strike of 1 serves every strike. */
function ladderPricer(
  carry: Carry,
  terms: Terms,
  onMiss?: Miss,
): (spot: number, strike: number, vol: number) => number {
  const { sign, expiry, exercise } = terms;
  const dividends = carry.dividendsUntil(expiry);
  const curves = [carry.rates, carry.yields].map((curve) => [curve.ratesUntil(expiry), curve.breaks]);
  const key = JSON.stringify([sign, expiry, exercise, curves, dividends]);
  const ladderAt = (strike: number): PriceLadder =>
    ladders.obtain(`${strike} ${key}`, () => new PriceLadder(carry, terms, strike));
  if (dividends.length === 0) {
    const ladder = ladderAt(1);
    return (spot, strike, vol) => strike * ladder.price(spot / strike, vol);
  }
  const leastSpot = 3 * carry.dividendDrag(expiry);
  let last: { strike: number; ladder: PriceLadder } | undefined;
  return (spot, strike, vol) => {
    // The ladder is too coarse for a spot that the dividends could wipe out.
    if (spot < leastSpot) {
      const settings = {
        tolerance: 2e-5 * Math.max(strike / spot, 1),
        dynamics: stickyStrike,
        hurried: true,
      };
      const { price, error } = valueListed(
        listedOption(sign, strike, expiry, exercise),
        { spot, carry, surface: flatSurface(vol) },
        settings,
      );
      if (error > TOLERANCE * Math.max(spot, strike)) onMiss?.(strike, error);
      return price;
    }
    if (last?.strike !== strike) last = { strike, ladder: ladderAt(strike) };
    return last.ladder.price(spot, vol);
  };
}

/** Adds the premiums from the table, and leaves NaN where it does not reach. */
function addPremiums(
  put: UnitPut,
  prices: Float64Array,
  assets: Float64Array,
  cash: Float64Array,
  vols: Float64Array,
): void {
  const table = tables.obtain(`${put.rate} ${put.dividendYield} ${put.expiry}`, () => new PremiumTable(put));
  const { lowestVol, highestVol } = table;
  const outside: number[] = [];
  let [least, most] = [Infinity, 0];
  for (let i = 0; i < vols.length; i++) {
    const vol = vols[i];
    if (vol < lowestVol || vol > highestVol) outside.push(i);
    else {
      if (vol < least) least = vol;
      if (vol > most) most = vol;
    }
  }
  for (const i of outside) vols[i] = clamp(vols[i], least, most);
  if (least <= most) table.addTo(prices, assets, cash, vols, [least, most]);
  for (const i of outside) prices[i] = NaN;
}

/**
 * Flat-volatility prices of many options of one expiry, right and exercise, within the tolerance.
 * With cash dividends, it is quickest when the entries of one strike stand together.
 */
export function listedPrices(
  carry: Carry,
  terms: Terms,
  spots: Numbers,
  strikes: Numbers,
  vols: Numbers,
  { into: prices = new Float64Array(spots.length), onMiss }: { into?: Float64Array; onMiss?: Miss } = {},
): Float64Array {
  const { sign, expiry } = terms;
  const regime = regimeOf(carry, terms);
  const count = spots.length;
  if (regime.kind === 'pde') prices.fill(NaN);
  else
    withScratch(() => {
      const [atSpots, atStrikes, atVols] = [spots, strikes, vols].map(inKernelMemory);
      const results = inKernelMemory(prices);
      const [growth, discount] = [carry.growth(expiry), carry.rates.discount(expiry)];
      kernels.blackPrices(
        count,
        sign,
        growth,
        discount,
        Math.sqrt(expiry),
        atSpots.byteOffset,
        atStrikes.byteOffset,
        atVols.byteOffset,
        results.byteOffset,
      );
      const [assets, cash] = sign < 0 ? [atSpots, atStrikes] : [atStrikes, atSpots];
      if (regime.kind === 'boundary') addPremiums(regime.put, results, assets, cash, scratchCopy(vols));
      if (results !== prices) prices.set(results);
    });
  if (regime.kind === 'black') return prices;
  let byLadder: ReturnType<typeof ladderPricer> | undefined;
  for (let i = 0; i < count; i++) {
    if (Number.isNaN(prices[i]))
      prices[i] = (byLadder ??= ladderPricer(carry, terms, onMiss))(spots[i], strikes[i], vols[i]);
  }
  return prices;
}

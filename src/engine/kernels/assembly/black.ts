import { div, getPair, larger, mul, mulAdd, setPair, splat, sub } from './lanes';
import { log, normalDensity, weightedCdf } from './special-functions';

const BLOCK: i32 = 256;
const DENSITIES: usize = memory.data(BLOCK * 8, 16);

/** European prices of one expiry and right. The arrays are padded to an even length. */
export function blackPrices(
  count: i32,
  sign: f64,
  growth: f64,
  discount: f64,
  rootTime: f64,
  spots: usize,
  strikes: usize,
  vols: usize,
  prices: usize,
): void {
  const side = splat(sign);
  // Each price is a long chain of waits. In short loops, the processor overlaps those of several.
  for (let first = 0; first < count; first += BLOCK) {
    const end = min(first + BLOCK, count);
    for (let i = first; i < end; i += 2) {
      const deviation = mul(getPair(vols, i), splat(rootTime));
      const ratio = div(mul(getPair(spots, i), splat(growth)), getPair(strikes, i));
      setPair(prices, i, mulAdd(deviation, splat(0.5), div(log(ratio), deviation)));
    }
    // forward × φ(d1) = strike × φ(d2), so one exponential serves both terms.
    for (let i = first; i < end; i += 2)
      setPair(
        DENSITIES,
        i - first,
        mul(mul(getPair(spots, i), splat(growth)), normalDensity(getPair(prices, i))),
      );
    for (let i = first; i < end; i += 2) {
      const d1 = getPair(prices, i);
      const d2 = sub(d1, mul(getPair(vols, i), splat(rootTime)));
      const density = getPair(DENSITIES, i - first);
      const asset = weightedCdf(mul(side, d1), mul(getPair(spots, i), splat(growth)), density);
      const cash = weightedCdf(mul(side, d2), getPair(strikes, i), density);
      setPair(prices, i, larger(mul(sub(asset, cash), splat(sign * discount)), splat(0)));
    }
  }
}

import { div, getPair, larger, mul, mulAdd, setPair, splat, sub } from './lanes';
import { normalCdf } from './normal-table';
import { log } from './special-functions';

const BLOCK: i32 = 256;
const CASH: usize = memory.data(BLOCK * 8, 16);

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
    // Neighbours often differ only in volatility.
    let lastRatio = splat(1);
    let logRatio = splat(0);
    for (let i = first; i < end; i += 2) {
      const deviation = mul(getPair(vols, i), splat(rootTime));
      const ratio = div(mul(getPair(spots, i), splat(growth)), getPair(strikes, i));
      if (v128.any_true(f64x2.ne(ratio, lastRatio))) logRatio = log(ratio);
      lastRatio = ratio;
      setPair(prices, i, mul(side, mulAdd(deviation, splat(0.5), div(logRatio, deviation))));
    }
    for (let i = first; i < end; i += 2) {
      const d2 = sub(getPair(prices, i), mul(getPair(vols, i), splat(sign * rootTime)));
      setPair(CASH, i - first, mul(getPair(strikes, i), normalCdf(d2)));
    }
    for (let i = first; i < end; i += 2) {
      const asset = mul(mul(getPair(spots, i), splat(growth)), normalCdf(getPair(prices, i)));
      setPair(prices, i, larger(mul(sub(asset, getPair(CASH, i - first)), splat(sign * discount)), splat(0)));
    }
  }
}

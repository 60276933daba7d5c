import { div, getPair, larger, mul, mulAdd, setPair, splat, sub } from './lanes';
import { log, normalDensity, weightedCdf } from './special-functions';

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
  for (let i = 0; i < count; i += 2) {
    const forward = mul(getPair(spots, i), splat(growth));
    const strike = getPair(strikes, i);
    const deviation = mul(getPair(vols, i), splat(rootTime));
    const d1 = mulAdd(deviation, splat(0.5), div(log(div(forward, strike)), deviation));
    // forward × φ(d1) = strike × φ(d2), so one exponential serves both terms.
    const density = mul(forward, normalDensity(d1));
    const asset = weightedCdf(mul(side, d1), forward, density);
    const cash = weightedCdf(mul(side, sub(d1, deviation)), strike, density);
    setPair(prices, i, larger(mul(sub(asset, cash), splat(sign * discount)), splat(0)));
  }
}

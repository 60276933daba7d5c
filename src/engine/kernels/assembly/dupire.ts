import { add, choose, div, getPair, larger, mul, mulAdd, setPair, smaller, splat, sub } from './lanes';
import { exp } from './special-functions';

// Dupire's formula in total implied variance `w` and log moneyness `k`, at two levels at a time.
// A slice is the surface at one time: a row of `k` and a row of `w`.

/** Where a surface has butterfly arbitrage, Dupire's denominator is held here. */
const LEAST_DENSITY: f64 = 0.01;
/** In one step, local variance is at most this many times the implied, plus one a year. */
const MOST_RATIO: f64 = 25;

function midway(early: usize, late: usize, i: i32): v128 {
  return mul(add(getPair(early, i), getPair(late, i)), splat(0.5));
}

/** The risk-neutral density over the lognormal one, from total variance and its derivatives in `k`. */
function densityRatio(k: v128, w: v128, logSlope: v128, bend: v128): v128 {
  const half = mul(logSlope, splat(0.5));
  const tilt = sub(splat(1), mul(k, half));
  const spread = mul(mul(mul(half, half), w), mulAdd(w, splat(0.25), splat(1)));
  return mulAdd(bend, splat(0.5), sub(mul(tilt, tilt), spread));
}

/**
 * Adds to each inner level's `totals` the local variance over a step of `years` between two slices, halfway
 * through which is the time `middle`. What a step cannot deliver, being negative or too large, is left in `owed`.
 * `jumps` is 0, or the part of the late slice that is a jump at an ex-date. `drag` is what paid dividends have taken
 * off the forward, and they damp volatility by `paid` × exp(−`decay` × k), to no less than `leastDamping`.
 */
export function addLocalVariances(
  count: i32,
  years: f64,
  middle: f64,
  drag: f64,
  paid: f64,
  decay: f64,
  leastDamping: f64,
  levels: usize,
  earlyK: usize,
  earlyW: usize,
  lateK: usize,
  lateW: usize,
  jumps: usize,
  owed: usize,
  totals: usize,
): void {
  const zero = splat(0);
  const one = splat(1);
  const two = splat(2);
  const stepShare = splat(years / middle);
  for (let i = 1; i < count - 1; i += 2) {
    const k = midway(earlyK, lateK, i);
    const w = midway(earlyW, lateW, i);
    const below = sub(k, midway(earlyK, lateK, i - 1));
    const above = sub(midway(earlyK, lateK, i + 1), k);
    const perCube = div(one, mul(mul(below, above), add(below, above)));
    const riseBelow = mul(mul(sub(w, midway(earlyW, lateW, i - 1)), above), perCube);
    const riseAbove = mul(mul(sub(midway(earlyW, lateW, i + 1), w), below), perCube);
    const slope = mulAdd(riseBelow, above, mul(riseAbove, below));
    const bend = mul(two, sub(riseAbove, riseBelow));
    const impliedGain = mul(w, stepShare);
    const slide = mul(slope, sub(getPair(lateK, i), getPair(earlyK, i)));
    let gain = add(sub(sub(getPair(lateW, i), getPair(earlyW, i)), slide), getPair(owed, i));
    let density: v128;
    let leverage = one;
    if (drag == 0) density = densityRatio(k, w, div(slope, w), bend);
    else {
      // Written as a change from the flat surface, whose local volatility is known exactly.
      const root = larger(sub(one, mul(splat(paid), exp(mul(k, splat(-decay))))), splat(leastDamping));
      const rootSlope = choose(f64x2.gt(root, splat(leastDamping)), mul(splat(decay), sub(one, root)), zero);
      const damping = mul(root, root);
      const dampingSlope = mul(two, mul(root, rootSlope));
      const flatLogSlope = div(dampingSlope, damping);
      const flatBend = mul(mul(two, w), mul(rootSlope, sub(rootSlope, mul(splat(decay), root))));
      const flatDensity = densityRatio(k, mul(w, damping), flatLogSlope, flatBend);
      const fullBend = mulAdd(bend, damping, mulAdd(mul(two, slope), dampingSlope, flatBend));
      density = densityRatio(k, mul(w, damping), add(div(slope, w), flatLogSlope), fullBend);
      const gearing = add(one, div(splat(drag), getPair(levels, i)));
      leverage = mul(damping, mul(gearing, gearing));
      const flatGain = mul(impliedGain, larger(flatDensity, splat(LEAST_DENSITY)));
      gain = mulAdd(leverage, sub(gain, impliedGain), flatGain);
    }
    // Coinciding levels can give NaN. Comparisons with it are false, and `larger` then keeps its first.
    const held = larger(splat(LEAST_DENSITY), density);
    const jump = jumps ? larger(zero, getPair(jumps, i)) : zero;
    const most = mulAdd(splat(MOST_RATIO), add(impliedGain, jump), splat(years));
    const wanted = div(gain, held);
    const delivered = smaller(larger(zero, wanted), most);
    const left = mul(sub(wanted, delivered), drag == 0 ? held : div(held, leverage));
    setPair(owed, i, choose(f64x2.eq(left, left), left, zero));
    setPair(totals, i, add(getPair(totals, i), delivered));
  }
}

import { add, at, div, getPair, getSplat, larger, mul, mulAdd, pairOf, setPair, splat, sub } from './lanes';

// One time step of a diffusion on an uneven grid. Values are `nodes` rows of `width` columns, solved two
// columns at a time. The two lanes may scale the variance differently, and so price two volatilities.
// Loops move addresses along instead of counting, which halves their instructions.

/** A product of this many pivots cannot overflow. */
const REDUCED_EVERY: i32 = 8;

/**
 * Each node's coupling to the one below and the one above, over the whole step.
 * `stencil` holds four numbers a node: both second-difference weights, then the relative gaps above and below.
 */
export function couple(
  nodes: i32,
  stencil: usize,
  variances: usize,
  firstScale: f64,
  secondScale: f64,
  drift: f64,
  couplings: usize,
): void {
  const scale = pairOf(firstScale, secondScale);
  const rise = splat(drift);
  const fall = splat(-drift);
  for (let left = nodes - 2; left > 0; left--) {
    stencil = at(stencil, 4);
    variances = at(variances, 1);
    couplings = at(couplings, 4);
    const downwind = mul(rise, getSplat(stencil, 2));
    const upwind = mul(fall, getSplat(stencil, 3));
    // Where drift outruns diffusion, just enough is added to keep both couplings positive.
    const variance = larger(mul(getSplat(variances, 0), scale), larger(downwind, upwind));
    setPair(couplings, 0, mul(getSplat(stencil, 0), sub(variance, downwind)));
    setPair(couplings, 2, mul(getSplat(stencil, 1), sub(variance, upwind)));
  }
}

/** The explicit part, with discounting. Each end moves by its gain times the difference to its neighbour. */
export function stepExplicitly(
  nodes: i32,
  width: i32,
  couplings: usize,
  share: f64,
  discount: f64,
  lowGain: f64,
  highGain: f64,
  values: usize,
): void {
  const kept = splat(discount);
  const moved = splat(discount * share);
  for (let column = 0; column < width; column += 2) {
    let pair = at(values, column);
    let here = getPair(pair, width);
    let riseBelow = sub(here, getPair(pair, 0));
    setPair(pair, 0, mul(kept, mulAdd(riseBelow, splat(lowGain), getPair(pair, 0))));
    pair = at(pair, width);
    for (let own = at(couplings, 4), end = at(couplings, 4 * (nodes - 1)); own < end; own = at(own, 4)) {
      const next = at(pair, width);
      const above = getPair(next, 0);
      const riseAbove = sub(above, here);
      const flow = sub(mul(getPair(own, 2), riseAbove), mul(getPair(own, 0), riseBelow));
      setPair(pair, 0, mulAdd(flow, moved, mul(kept, here)));
      riseBelow = riseAbove;
      here = above;
      pair = next;
    }
    setPair(pair, 0, mul(kept, mulAdd(riseBelow, splat(highGain), here)));
  }
}

/**
 * Factorises the implicit part, eliminating upwards if `direction` is 1 and downwards if it is −1. What one node
 * carries to the next is kept as a fraction, so that no node waits for the division of the one before.
 */
export function factorise(nodes: i32, couplings: usize, share: f64, direction: i32, factors: usize): void {
  const start = direction > 0 ? 0 : nodes - 1;
  let behinds = at(couplings, 4 * start + 1 - direction);
  let aheads = at(couplings, 4 * start + 1 + direction);
  let own = at(factors, 6 * start);
  const one = splat(1);
  const shares = splat(share);
  let carried = splat(0);
  for (let left = nodes - 2; left > 0;) {
    let numerator = carried;
    let denominator = one;
    for (const until = max(left - REDUCED_EVERY, 0); left > until; left--) {
      behinds = at(behinds, 4 * direction);
      aheads = at(aheads, 4 * direction);
      own = at(own, 6 * direction);
      const behind = mul(shares, getPair(behinds, 0));
      const ahead = mul(shares, getPair(aheads, 0));
      const pivot = sub(mul(add(one, add(behind, ahead)), denominator), mul(behind, numerator));
      const reciprocal = div(denominator, pivot);
      carried = mul(ahead, reciprocal);
      setPair(own, 0, reciprocal);
      setPair(own, 2, mul(behind, reciprocal));
      setPair(own, 4, carried);
      numerator = mul(ahead, denominator);
      denominator = pivot;
    }
  }
}

/**
 * The implicit part; both ends keep their values. If `floors` is not 0, each value is raised to its floor as
 * the back substitution reaches it, which solves for early exercise exactly when the exercise region lies
 * at the end where elimination finishes (Brennan and Schwartz).
 */
export function stepImplicitly(
  nodes: i32,
  width: i32,
  factors: usize,
  direction: i32,
  floors: usize,
  values: usize,
): void {
  if (width == 2) substitutePair(nodes, factors, direction, floors, values);
  else substituteRows(nodes, width, factors, direction, floors, values);
}

/** Each node waits for the one before, so the last value stays in a register. */
function substitutePair(nodes: i32, factors: usize, direction: i32, floors: usize, values: usize): void {
  let i = direction > 0 ? 0 : nodes - 1;
  let value = getPair(values, 2 * i);
  for (let done = 1; done < nodes - 1; done++) {
    i += direction;
    value = mulAdd(getPair(factors, 6 * i + 2), value, mul(getPair(values, 2 * i), getPair(factors, 6 * i)));
    setPair(values, 2 * i, value);
  }
  value = getPair(values, 2 * (i + direction));
  for (let done = 1; done < nodes - 1; done++, i -= direction) {
    value = mulAdd(getPair(factors, 6 * i + 4), value, getPair(values, 2 * i));
    if (floors) value = larger(value, getPair(floors, 2 * i));
    setPair(values, 2 * i, value);
  }
}

/** A whole row at a time, since its columns need not wait for each other. */
function substituteRows(
  nodes: i32,
  width: i32,
  factors: usize,
  direction: i32,
  floors: usize,
  values: usize,
): void {
  const stride = at(0, direction * width);
  let i = direction > 0 ? 0 : nodes - 1;
  for (let done = 1; done < nodes - 1; done++) {
    i += direction;
    const reciprocal = getPair(factors, 6 * i);
    const behind = getPair(factors, 6 * i + 2);
    for (let pair = at(values, i * width), end = at(pair, width); pair < end; pair = at(pair, 2))
      setPair(pair, 0, mulAdd(behind, getPair(pair - stride, 0), mul(getPair(pair, 0), reciprocal)));
  }
  for (let done = 1; done < nodes - 1; done++, i -= direction) {
    const ahead = getPair(factors, 6 * i + 4);
    for (let pair = at(values, i * width), end = at(pair, width); pair < end; pair = at(pair, 2)) {
      const value = mulAdd(ahead, getPair(pair + stride, 0), getPair(pair, 0));
      setPair(pair, 0, floors ? larger(value, getPair(pair - values + floors, 0)) : value);
    }
  }
}

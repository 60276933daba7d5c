import { add, div, getPair, getSplat, larger, mul, mulAdd, pairOf, setPair, splat, sub } from './lanes';

// One time step of a diffusion on an uneven grid. Values are `nodes` rows of `width` columns, solved two
// columns at a time. The two lanes may scale the variance differently, and so price two volatilities.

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
  for (let i = 1; i < nodes - 1; i++) {
    const downwind = mul(splat(drift), getSplat(stencil, 4 * i + 2));
    const upwind = mul(splat(-drift), getSplat(stencil, 4 * i + 3));
    // Where drift outruns diffusion, just enough is added to keep both couplings positive.
    const variance = larger(mul(getSplat(variances, i), scale), larger(downwind, upwind));
    setPair(couplings, 4 * i, mul(getSplat(stencil, 4 * i), sub(variance, downwind)));
    setPair(couplings, 4 * i + 2, mul(getSplat(stencil, 4 * i + 1), sub(variance, upwind)));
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
  for (let column = 0; column < width; column += 2) {
    let below = getPair(values, column);
    let here = getPair(values, width + column);
    setPair(values, column, mul(splat(discount), mulAdd(sub(here, below), splat(lowGain), below)));
    for (let i = 1; i < nodes - 1; i++) {
      const above = getPair(values, (i + 1) * width + column);
      const flow = mulAdd(
        getPair(couplings, 4 * i),
        sub(below, here),
        mul(getPair(couplings, 4 * i + 2), sub(above, here)),
      );
      setPair(values, i * width + column, mul(splat(discount), mulAdd(flow, splat(share), here)));
      below = here;
      here = above;
    }
    setPair(
      values,
      (nodes - 1) * width + column,
      mul(splat(discount), mulAdd(sub(here, below), splat(highGain), here)),
    );
  }
}

/** Factorises the implicit part, eliminating upwards if `direction` is 1 and downwards if it is −1. */
export function factorise(nodes: i32, couplings: usize, share: f64, direction: i32, factors: usize): void {
  const behindSlot = direction > 0 ? 0 : 2;
  let carried = splat(0);
  for (let done = 1, i = direction > 0 ? 1 : nodes - 2; done < nodes - 1; done++, i += direction) {
    const behind = mul(splat(share), getPair(couplings, 4 * i + behindSlot));
    const ahead = mul(splat(share), getPair(couplings, 4 * i + 2 - behindSlot));
    const pivot = sub(add(splat(1), add(behind, ahead)), mul(behind, carried));
    const reciprocal = div(splat(1), pivot);
    carried = mul(ahead, reciprocal);
    setPair(factors, 6 * i, reciprocal);
    setPair(factors, 6 * i + 2, mul(behind, reciprocal));
    setPair(factors, 6 * i + 4, carried);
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
  for (let column = 0; column < width; column += 2) {
    let i = direction > 0 ? 0 : nodes - 1;
    let value = getPair(values, i * width + column);
    for (let done = 1; done < nodes - 1; done++) {
      i += direction;
      value = mulAdd(
        getPair(factors, 6 * i + 2),
        value,
        mul(getPair(values, i * width + column), getPair(factors, 6 * i)),
      );
      setPair(values, i * width + column, value);
    }
    value = getPair(values, (i + direction) * width + column);
    for (let done = 1; done < nodes - 1; done++, i -= direction) {
      value = mulAdd(getPair(factors, 6 * i + 4), value, getPair(values, i * width + column));
      if (floors) value = larger(value, getPair(floors, i * width + column));
      setPair(values, i * width + column, value);
    }
  }
}

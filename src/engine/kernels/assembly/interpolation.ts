import { add, at, get, getPair, larger, mul, mulAdd, set, setPair, smaller, splat, swapped } from './lanes';

/** A cubic beside a spike dips far below its nodes, which for a variance would be a trap that spot cannot leave. */
const DEEPEST_DIP = 0.95;

/**
 * Each result is four weights times the four values from its index in `firsts`, which holds 32-bit integers.
 * It may dip only a little below the middle two.
 */
export function interpolateRow(
  count: i32,
  firsts: usize,
  weights: usize,
  values: usize,
  results: usize,
): void {
  for (let i = 0; i < count; i++) {
    const own = at(weights, 4 * i);
    const four = at(values, load<i32>(firsts + 4 * i));
    const terms = mulAdd(getPair(own, 0), getPair(four, 0), mul(getPair(own, 2), getPair(four, 2)));
    const least = mul(splat(DEEPEST_DIP), smaller(getPair(four, 1), swapped(getPair(four, 1))));
    set(results, i, f64x2.extract_lane(larger(least, add(terms, swapped(terms))), 0));
  }
}

/** Each row of `results` is four weights times the four rows of `values` from its index in `firsts`. */
export function blendRows(
  nodes: i32,
  width: i32,
  firsts: usize,
  weights: usize,
  values: usize,
  results: usize,
): void {
  for (let node = 0; node < nodes; node++) {
    const four = at(values, width * load<i32>(firsts + 4 * node));
    const a = splat(get(weights, 4 * node));
    const b = splat(get(weights, 4 * node + 1));
    const c = splat(get(weights, 4 * node + 2));
    const d = splat(get(weights, 4 * node + 3));
    for (let column = 0; column < width; column += 2) {
      const low = mulAdd(a, getPair(four, column), mul(b, getPair(four, column + width)));
      const high = mulAdd(c, getPair(four, column + 2 * width), mul(d, getPair(four, column + 3 * width)));
      setPair(results, node * width + column, add(low, high));
    }
  }
}

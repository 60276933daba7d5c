import {
  add,
  at,
  get,
  getPair,
  larger,
  mul,
  mulAdd,
  set,
  setPair,
  smaller,
  splat,
  sub,
  swapped,
  total,
} from './lanes';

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

function straight(x: f64, nodes: usize, values: usize): f64 {
  const share = (x - get(nodes, 0)) / (get(nodes, 1) - get(nodes, 0));
  return get(values, 0) + share * (get(values, 1) - get(values, 0));
}

/**
 * Moves each row of `values` along its columns: column c takes the value at `keep` × columns[c] + `take` × the
 * row's level, by a cubic within the columns and a straight line beyond. `scales` holds, for each run of four
 * columns, the reciprocals of their Lagrange denominators. `copy` holds the values too.
 */
export function shiftRows(
  nodes: i32,
  width: i32,
  levels: usize,
  count: i32,
  columns: usize,
  scales: usize,
  keep: f64,
  take: f64,
  copy: usize,
  values: usize,
): void {
  const last = count - 1;
  // Down a column, the same four columns serve many nodes in turn.
  for (let column = 0; column < count; column++) {
    const kept = keep * get(columns, column);
    let node = 0;
    let level = kept + take * get(levels, 0);
    for (; node < nodes && level < get(columns, 0); level = kept + take * get(levels, ++node))
      set(values, node * width + column, straight(level, columns, at(copy, node * width)));
    for (let first = 0; first <= last - 3 && node < nodes; first++) {
      const until = get(columns, first == last - 3 ? last : first + 2);
      const nearNodes = getPair(columns, first);
      const farNodes = getPair(columns, first + 2);
      const nearScales = getPair(scales, 4 * first);
      const farScales = getPair(scales, 4 * first + 2);
      for (; node < nodes && level < until; level = kept + take * get(levels, ++node)) {
        const four = at(copy, node * width + first);
        const near = sub(splat(level), nearNodes);
        const far = sub(splat(level), farNodes);
        const nearTerms = mul(mul(getPair(four, 0), nearScales), swapped(near));
        const farTerms = mul(mul(getPair(four, 2), farScales), swapped(far));
        const terms = mulAdd(nearTerms, mul(far, swapped(far)), mul(farTerms, mul(near, swapped(near))));
        set(values, node * width + column, total(terms));
      }
    }
    for (; node < nodes; level = kept + take * get(levels, ++node))
      set(
        values,
        node * width + column,
        straight(level, at(columns, last - 1), at(copy, node * width + last - 1)),
      );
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

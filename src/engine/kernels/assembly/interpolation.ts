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

/** The cubic through four values, at `x`. */
function lagrange(x: f64, nodes: usize, scales: usize, values: usize): f64 {
  const near = sub(splat(x), getPair(nodes, 0));
  const far = sub(splat(x), getPair(nodes, 2));
  const nearTerms = mul(mul(getPair(values, 0), getPair(scales, 0)), swapped(near));
  const farTerms = mul(mul(getPair(values, 2), getPair(scales, 2)), swapped(far));
  return total(mulAdd(nearTerms, mul(far, swapped(far)), mul(farTerms, mul(near, swapped(near)))));
}

function straight(x: f64, nodes: usize, values: usize): f64 {
  const share = (x - get(nodes, 0)) / (get(nodes, 1) - get(nodes, 0));
  return get(values, 0) + share * (get(values, 1) - get(values, 0));
}

/**
 * Moves each row of `values` along its columns: column c takes the value at `keep` × columns[c] + `take` × the
 * row's level, by a cubic within the columns and a straight line beyond. `scales` holds, for each run of four
 * columns, the reciprocals of their Lagrange denominators. `copy` is room for a row.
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
  const lowest = get(columns, 0);
  const highest = get(columns, last);
  for (let node = 0; node < nodes; node++) {
    const row = at(values, node * width);
    for (let column = 0; column < width; column += 2) setPair(copy, column, getPair(row, column));
    const taken = take * get(levels, node);
    let first = 0;
    // Where the cubic moves on to the next four columns.
    let until = get(columns, 2);
    for (let column = 0; column < count; column++) {
      const level = keep * get(columns, column) + taken;
      if (level < lowest) set(row, column, straight(level, columns, copy));
      else if (level > highest) set(row, column, straight(level, at(columns, last - 1), at(copy, last - 1)));
      else {
        while (level >= until && first < last - 3) until = get(at(columns, ++first), 2);
        set(row, column, lagrange(level, at(columns, first), at(scales, 4 * first), at(copy, first)));
      }
    }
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

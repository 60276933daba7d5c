import { at, get, getPair, larger, mul, mulAdd, set, setPair, splat, sub, swapped, total } from './lanes';

function weighed(weights: usize, values: usize): f64 {
  return total(mulAdd(getPair(weights, 0), getPair(values, 0), mul(getPair(weights, 2), getPair(values, 2))));
}

/**
 * Each result is four weights times the four values from its index in `firsts`, which holds 32-bit integers.
 * It is held above zero.
 */
export function interpolateRow(
  count: i32,
  firsts: usize,
  weights: usize,
  values: usize,
  results: usize,
): void {
  for (let i = 0; i < count; i++) {
    const result = weighed(at(weights, 4 * i), at(values, load<i32>(firsts + 4 * i)));
    set(results, i, f64x2.extract_lane(larger(splat(0), splat(result)), 0));
  }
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
  for (let node = 0; node < nodes; node++) {
    const row = at(values, node * width);
    for (let column = 0; column < width; column += 2) setPair(copy, column, getPair(row, column));
    const taken = take * get(levels, node);
    let first = 0;
    for (let column = 0; column < count; column++) {
      const level = keep * get(columns, column) + taken;
      if (level < get(columns, 0) || level > get(columns, last)) {
        const left = level < get(columns, 0) ? 0 : last - 1;
        const share = (level - get(columns, left)) / (get(columns, left + 1) - get(columns, left));
        set(row, column, get(copy, left) + share * (get(copy, left + 1) - get(copy, left)));
        continue;
      }
      while (first < last - 3 && get(columns, first + 2) <= level) first++;
      const near = sub(splat(level), getPair(columns, first));
      const far = sub(splat(level), getPair(columns, first + 2));
      const nearTerms = mul(mul(getPair(copy, first), getPair(scales, 4 * first)), swapped(near));
      const farTerms = mul(mul(getPair(copy, first + 2), getPair(scales, 4 * first + 2)), swapped(far));
      set(
        row,
        column,
        total(mulAdd(nearTerms, mul(far, swapped(far)), mul(farTerms, mul(near, swapped(near))))),
      );
    }
  }
}

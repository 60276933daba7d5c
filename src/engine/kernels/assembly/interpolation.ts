import { get, getPair, mul, mulAdd, set, total } from './lanes';

/** Each result is four weights times the four values from its index in `firsts`, and is held above zero. */
export function interpolateRow(
  count: i32,
  firsts: usize,
  weights: usize,
  values: usize,
  results: usize,
): void {
  for (let i = 0; i < count; i++) {
    const first = i32(get(firsts, i));
    const far = mul(getPair(weights, 4 * i + 2), getPair(values, first + 2));
    const result = total(mulAdd(getPair(weights, 4 * i), getPair(values, first), far));
    set(results, i, result > 0 ? result : 0);
  }
}

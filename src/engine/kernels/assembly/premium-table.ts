import {
  add,
  at,
  choose,
  div,
  get,
  getPair,
  larger,
  mul,
  mulAdd,
  pairOf,
  setPair,
  smaller,
  splat,
  sub,
} from './lanes';
import { log } from './special-functions';

// A row belongs to one volatility. It holds the log of the exercise boundary, then `columns` premiums at
// evenly spaced z/(z + 2), where z is the distance above the boundary in deviations. Measuring from the
// boundary keeps its kink on the table's edge, so that cubics interpolate well in both directions.

function gather(first: usize, second: usize, index: i32): v128 {
  return pairOf(get(first, index), get(second, index));
}

/** The cubic through four evenly spaced values, `t` of the way from the second to the third. */
function cubicThrough(a: v128, b: v128, c: v128, d: v128, t: v128): v128 {
  const slope = sub(c, b);
  const bend = sub(slope, sub(b, a));
  const twist = sub(sub(sub(d, c), slope), bend);
  const curve = mulAdd(mul(twist, splat(1.0 / 6)), add(t, splat(1)), mul(bend, splat(0.5)));
  return mulAdd(mulAdd(curve, sub(t, splat(1)), slope), t, b);
}

function interpolate(first: usize, second: usize, start: i32, stride: i32, t: v128): v128 {
  return cubicThrough(
    gather(first, second, start),
    gather(first, second, start + stride),
    gather(first, second, start + 2 * stride),
    gather(first, second, start + 3 * stride),
    t,
  );
}

/** The index of the second of four neighbours, among `count`. */
function cellOf(position: v128, count: i32): v128 {
  return smaller(larger(f64x2.floor(position), splat(1)), splat((count - 3) as f64));
}

/**
 * Turns European `prices` into American ones. A put passes its spots as `assets` and its strikes as `cash`;
 * a call passes them the other way round. Row i is at ln(vol) = (firstRow + i) × rowStep.
 */
export function addPremiums(
  count: i32,
  assets: usize,
  cash: usize,
  vols: usize,
  rootTime: f64,
  table: usize,
  rows: i32,
  columns: i32,
  firstRow: f64,
  rowStep: f64,
  prices: usize,
): void {
  const stride = columns + 1;
  for (let i = 0; i < count; i += 2) {
    const vol = getPair(vols, i);
    const strike = getPair(cash, i);
    const rowPosition = mul(log(vol), splat(1 / rowStep));
    const row = cellOf(sub(f64x2.floor(rowPosition), splat(firstRow)), rows);
    const down = sub(rowPosition, add(row, splat(firstRow)));
    let first = at(table, (i32(f64x2.extract_lane(row, 0)) - 1) * stride);
    let second = at(table, (i32(f64x2.extract_lane(row, 1)) - 1) * stride);

    const above = sub(log(div(getPair(assets, i), strike)), interpolate(first, second, 0, stride, down));
    const distance = larger(above, splat(0));
    const columnPosition = div(
      mul(distance, splat((columns - 1) as f64)),
      mulAdd(vol, splat(2 * rootTime), distance),
    );
    const column = cellOf(columnPosition, columns);
    const across = sub(columnPosition, column);
    first = at(first, i32(f64x2.extract_lane(column, 0)));
    second = at(second, i32(f64x2.extract_lane(column, 1)));
    const premium = cubicThrough(
      interpolate(first, second, 0, 1, across),
      interpolate(first, second, stride, 1, across),
      interpolate(first, second, 2 * stride, 1, across),
      interpolate(first, second, 3 * stride, 1, across),
      down,
    );

    const intrinsic = sub(strike, getPair(assets, i));
    const held = larger(mulAdd(larger(premium, splat(0)), strike, getPair(prices, i)), intrinsic);
    setPair(prices, i, choose(f64x2.le(above, splat(0)), intrinsic, held));
  }
}

import { add, at, getPair, larger, mul, mulAdd, setPair, smaller, splat, sub } from './lanes';
import { exp, log } from './special-functions';

// Functions of every number in a row.

export function exponentiate(pairs: i32, logs: usize, results: usize): void {
  for (let i = 0; i < 2 * pairs; i += 2) setPair(results, i, exp(getPair(logs, i)));
}

export function takeLogarithms(pairs: i32, row: usize): void {
  for (let i = 0; i < 2 * pairs; i += 2) setPair(row, i, log(getPair(row, i)));
}

function between(before: usize, after: usize, share: v128, i: i32): v128 {
  return sub(getPair(after, i), mul(share, sub(getPair(after, i), getPair(before, i))));
}

/**
 * How fast totals rise over a span of time, in the pairs that cover a range. Each end of the span lies between two
 * rows of totals, its share of the way back from the later one.
 */
export function meanRates(
  from: i32,
  until: i32,
  beforeStart: usize,
  afterStart: usize,
  startShare: f64,
  beforeEnd: usize,
  afterEnd: usize,
  endShare: f64,
  perYear: f64,
  means: usize,
): void {
  const early = splat(startShare);
  const late = splat(endShare);
  const scale = splat(perYear);
  for (let i = from & ~1; i < until; i += 2)
    setPair(
      means,
      i,
      mul(sub(between(beforeEnd, afterEnd, late, i), between(beforeStart, afterStart, early, i)), scale),
    );
}

/** The coefficient at `index` after each of two addresses. */
function gather(first: usize, second: usize, index: i32): v128 {
  return v128.load_lane<f64>(at(second, index), v128.load64_zero(at(first, index)), 1);
}

/**
 * Replaces each x with a uniform cubic B-spline at the position (asinh(x / scale) − start) / step, which is held
 * between 0 and `lastPosition`. The cell from position j has the four `coefficients` from j.
 */
export function evaluateSpline(
  pairs: i32,
  scale: f64,
  start: f64,
  step: f64,
  lastPosition: f64,
  coefficients: usize,
  row: usize,
): void {
  const one = splat(1);
  const perScale = splat(1 / scale);
  const perStep = splat(1 / step);
  // In two loops, because each one's chain of waits is then short enough to overlap with the next pair's.
  for (let i = 0; i < 2 * pairs; i += 2) {
    const x = mul(getPair(row, i), perScale);
    const size = log(add(f64x2.abs(x), f64x2.sqrt(mulAdd(x, x, one))));
    const position = mul(sub(v128.xor(size, v128.and(x, splat(-0.0))), splat(start)), perStep);
    setPair(row, i, smaller(larger(position, splat(0)), splat(lastPosition)));
  }
  for (let i = 0; i < 2 * pairs; i += 2) {
    const cell = f64x2.floor(getPair(row, i));
    const t = sub(getPair(row, i), cell);
    const s = sub(one, t);
    const cells = i32x4.trunc_sat_f64x2_s_zero(cell);
    const first = at(coefficients, i32x4.extract_lane(cells, 0));
    const second = at(coefficients, i32x4.extract_lane(cells, 1));
    const tt = mul(t, t);
    const ss = mul(s, s);
    const outer = mulAdd(mul(ss, s), gather(first, second, 0), mul(mul(tt, t), gather(first, second, 3)));
    const near = mul(mulAdd(tt, mulAdd(t, splat(3), splat(-6)), splat(4)), gather(first, second, 1));
    const far = mul(mulAdd(ss, mulAdd(s, splat(3), splat(-6)), splat(4)), gather(first, second, 2));
    setPair(row, i, mul(add(outer, add(near, far)), splat(1.0 / 6)));
  }
}

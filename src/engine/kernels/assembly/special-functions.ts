import { add, choose, div, getSplat, larger, mul, mulAdd, smaller, splat, sub } from './lanes';

/** Filled by the loader from the engine's own table, so that both sides use one approximation. */
export const millsPolynomial: usize = memory.data(24 * 8, 16);

// Highest power first: 1/k! for exp, and 2/(2k + 1) for log.
const EXP_SERIES = memory.data<f64>([
  1.0 / 39916800,
  1.0 / 3628800,
  1.0 / 362880,
  1.0 / 40320,
  1.0 / 5040,
  1.0 / 720,
  1.0 / 120,
  1.0 / 24,
  1.0 / 6,
  0.5,
  1,
  1,
]);
const LOG_SERIES = memory.data<f64>([2.0 / 15, 2.0 / 13, 2.0 / 11, 2.0 / 9, 2.0 / 7, 2.0 / 5, 2.0 / 3, 2]);

/** Adding this rounds to a whole number, and leaves that number in the low bits. */
export const ROUNDER: f64 = 6755399441055744.0;

/** Four coefficients from `first`, as a cubic in x. Splitting a polynomial so shortens its chain of waits. */
function cubic(table: usize, first: i32, x: v128, square: v128): v128 {
  const high = mulAdd(getSplat(table, first), x, getSplat(table, first + 1));
  return mulAdd(high, square, mulAdd(getSplat(table, first + 2), x, getSplat(table, first + 3)));
}

/** Relative error below 1e-13 for |x| ≤ 700, beyond which x is held. */
export function exp(x: v128): v128 {
  const held = smaller(larger(x, splat(-700)), splat(700));
  const rounded = mulAdd(held, splat(Math.LOG2E), splat(ROUNDER));
  const rest = sub(held, mul(sub(rounded, splat(ROUNDER)), splat(Math.LN2)));
  const square = mul(rest, rest);
  const fourth = mul(square, square);
  let series = cubic(EXP_SERIES, 0, rest, square);
  series = mulAdd(series, fourth, cubic(EXP_SERIES, 4, rest, square));
  series = mulAdd(series, fourth, cubic(EXP_SERIES, 8, rest, square));
  return i64x2.add(series, i64x2.shl(rounded, 52));
}

/** For positive normal numbers; absolute error below 1e-13. */
export function log(x: v128): v128 {
  // Splits x into 2^exponent × a mantissa between √½ and √2.
  const biased = i64x2.shr_u(i64x2.add(x, i64x2.sub(splat(1), splat(Math.SQRT1_2))), 52);
  const exponent = sub(v128.or(biased, splat(ROUNDER)), splat(ROUNDER + 1023));
  const mantissa = i64x2.add(i64x2.sub(x, i64x2.shl(biased, 52)), splat(1));
  const ratio = div(sub(mantissa, splat(1)), add(mantissa, splat(1)));
  const z = mul(ratio, ratio);
  const square = mul(z, z);
  const series = mulAdd(
    cubic(LOG_SERIES, 0, z, square),
    mul(square, square),
    cubic(LOG_SERIES, 4, z, square),
  );
  return mulAdd(exponent, splat(Math.LN2), mul(ratio, series));
}

export function normalDensity(x: v128): v128 {
  return mul(exp(mul(mul(x, x), splat(-0.5))), splat(0.3989422804014327));
}

/** N(−x)/φ(x) for x ≥ 0. */
export function millsRatio(x: v128): v128 {
  const reciprocal = div(splat(1), add(x, splat(5)));
  const t = mulAdd(reciprocal, splat(-10), splat(1));
  const square = mul(t, t);
  const fourth = mul(square, square);
  let series = cubic(millsPolynomial, 0, t, square);
  series = mulAdd(series, fourth, cubic(millsPolynomial, 4, t, square));
  series = mulAdd(series, fourth, cubic(millsPolynomial, 8, t, square));
  series = mulAdd(series, fourth, cubic(millsPolynomial, 12, t, square));
  series = mulAdd(series, fourth, cubic(millsPolynomial, 16, t, square));
  series = mulAdd(series, fourth, cubic(millsPolynomial, 20, t, square));
  return mul(series, reciprocal);
}

/** weight × N(x), given weight × φ(x), which callers often have already. */
export function weightedCdf(x: v128, weight: v128, weightedDensity: v128): v128 {
  const tail = mul(weightedDensity, millsRatio(f64x2.abs(x)));
  return choose(f64x2.lt(x, splat(0)), tail, sub(weight, tail));
}

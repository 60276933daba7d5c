import { add, at, getPair, getSplat, larger, mul, mulAdd, setPair, smaller, splat, sub } from './lanes';
import { log } from './special-functions';

// Paths of log spot. The two lanes are a path and its antithetic twin, so `pairs` normals move twice as many.

/** Each path's variance, by a straight line between the `nodes` of an even table, and flat outside it. */
export function lookUpVariances(
  pairs: i32,
  logSpots: usize,
  table: usize,
  nodes: i32,
  start: f64,
  spacing: f64,
  variances: usize,
): void {
  const density = splat(1 / spacing);
  const last = splat(f64(nodes - 1) - 1e-9);
  for (let i = 0; i < 2 * pairs; i += 2) {
    const position = smaller(larger(splat(0), mul(sub(getPair(logSpots, i), splat(start)), density)), last);
    const cell = f64x2.floor(position);
    // Adding 2^52 leaves a whole number in the low bits.
    const index = add(cell, splat(4503599627370496.0));
    const first = v128.load(at(table, i32x4.extract_lane(index, 0)));
    const second = v128.load(at(table, i32x4.extract_lane(index, 2)));
    const left = i64x2.shuffle(first, second, 0, 2);
    const right = i64x2.shuffle(first, second, 1, 3);
    setPair(variances, i, mulAdd(sub(right, left), sub(position, cell), left));
  }
}

/** An Euler step of log spot, under which the forward grows by exactly exp(`logGrowth`). */
export function stepPaths(
  pairs: i32,
  years: f64,
  logGrowth: f64,
  variances: usize,
  normals: usize,
  from: usize,
  to: usize,
): void {
  const signs = f64x2(1, -1);
  for (let pair = 0; pair < pairs; pair++) {
    const variance = mul(getPair(variances, 2 * pair), splat(years));
    const centre = add(getPair(from, 2 * pair), mulAdd(variance, splat(-0.5), splat(logGrowth)));
    setPair(to, 2 * pair, mulAdd(f64x2.sqrt(variance), mul(getSplat(normals, pair), signs), centre));
  }
}

/**
 * Draws the highest (`side` 1) or lowest (−1) point of the Brownian bridge over a step. A path's high and its
 * twin's low take the pair's uniform, and the other two take its complement.
 */
export function bridgeExtremes(
  pairs: i32,
  side: f64,
  years: f64,
  variances: usize,
  uniforms: usize,
  from: usize,
  to: usize,
  extremes: usize,
): void {
  const signs = f64x2(side, -side);
  for (let pair = 0; pair < pairs; pair++) {
    const uniform = mulAdd(sub(getSplat(uniforms, pair), splat(0.5)), signs, splat(0.5));
    const start = getPair(from, 2 * pair);
    const move = sub(getPair(to, 2 * pair), start);
    const stray = f64x2.abs(mul(mul(getPair(variances, 2 * pair), splat(2 * years)), log(uniform)));
    const reach = mul(f64x2.sqrt(mulAdd(move, move, stray)), splat(side));
    setPair(extremes, 2 * pair, mulAdd(add(move, reach), splat(0.5), start));
  }
}

import { choose, getPair, mul, mulAdd, setPair, smaller, splat, sub } from './lanes';
import { millsRatio, normalDensity, ROUNDER } from './special-functions';

const NODES_PER_UNIT: i32 = 128;
/** Beyond this many deviations the tail is held, at about 1e-300. */
const REACH: i32 = 37;
const NODES: i32 = REACH * NODES_PER_UNIT + 1;

/** N(−x) and φ(x), side by side for each node. */
const TABLE: usize = memory.data(NODES * 16, 16);

/** The loader calls this once, when it has given `millsRatio` its polynomial. */
export function tabulateNormal(): void {
  for (let node = 0; node < NODES; node++) {
    const x = splat((node as f64) / NODES_PER_UNIT);
    const density = normalDensity(x);
    setPair(TABLE, 2 * node, f64x2.shuffle(mul(density, millsRatio(x)), density, 0, 2));
  }
}

/**
 * N(x), by Taylor's series from the nearest node. It takes under half the time of `weightedCdf` where the density
 * is not at hand. The error is below 1e-13, and in the lower tail below 2e-8 of the value.
 */
export function normalCdf(x: v128): v128 {
  // In this order a NaN finds a node, and is then passed on by `gap`.
  const position = mul(f64x2.abs(x), splat(NODES_PER_UNIT));
  const rounded = f64x2.add(smaller(splat(NODES - 1), position), splat(ROUNDER));
  const node = sub(rounded, splat(ROUNDER));
  const first = getPair(TABLE, 2 * i32x4.extract_lane(rounded, 0));
  const second = getPair(TABLE, 2 * i32x4.extract_lane(rounded, 2));
  const gap = mul(sub(smaller(position, splat(NODES - 1)), node), splat(1.0 / NODES_PER_UNIT));

  // The mean of exp(−node × t − t²/2) over the gap, to fourth order, in u = node × gap and b = gap².
  const u = mul(mul(node, splat(1.0 / NODES_PER_UNIT)), gap);
  const b = mul(gap, gap);
  const low = mulAdd(u, mulAdd(b, splat(1.0 / 8), splat(-0.5)), mulAdd(b, splat(-1.0 / 6), splat(1)));
  const high = mulAdd(
    u,
    mulAdd(u, splat(1.0 / 120), splat(-1.0 / 24)),
    mulAdd(b, splat(-0.05), splat(1.0 / 6)),
  );
  const mean = mulAdd(mul(u, u), high, low);
  const tail = sub(
    f64x2.shuffle(first, second, 0, 2),
    mul(mul(f64x2.shuffle(first, second, 1, 3), gap), mean),
  );
  return choose(f64x2.lt(x, splat(0)), tail, sub(splat(1), tail));
}

import { clamp } from './interpolation.ts';

type RealFunction = (x: number) => number;

/**
 * A root of `f` between `a` and `b`, within `tolerance`, or undefined if `f` has one sign at both.
 * Chandrupatla's method: inverse quadratic interpolation where that is safe, and bisection elsewhere.
 */
export function findRoot(f: RealFunction, a: number, b: number, tolerance = 1e-12): number | undefined {
  let [fa, fb] = [f(a), f(b)];
  if (fa === 0) return a;
  if (fb === 0) return b;
  if (Math.sign(fa) !== -Math.sign(fb)) return undefined;
  for (let share = 0.5; ;) {
    // `a` is the newest point, `b` the other end of the bracket, and `c` the point just dropped.
    const x = a + share * (b - a);
    const fx = f(x);
    if (fx > 0 !== fa > 0) [a, fa, b, fb] = [b, fb, a, fa];
    const [c, fc] = [a, fa];
    [a, fa] = [x, fx];
    const least = (2 * Number.EPSILON * Math.abs(a) + tolerance / 2) / Math.abs(b - a);
    if (fa === 0 || !(least < 0.5)) return Math.abs(fa) < Math.abs(fb) ? a : b;
    const along = (a - b) / (c - b);
    const rise = (fa - fb) / (fc - fb);
    share =
      rise * rise < along && (1 - rise) ** 2 < 1 - along
        ? (fa / (fb - fa)) * (fc / (fb - fc)) + ((c - a) / (b - a)) * (fa / (fc - fa)) * (fb / (fc - fb))
        : 0.5;
    share = clamp(share, least, 1 - least);
  }
}

const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;

/** Where `f`, which falls and then rises between `low` and `high`, is least. */
export function findMinimum(f: RealFunction, low: number, high: number, tolerance: number): number {
  let [left, right] = [high - GOLDEN_SHARE * (high - low), low + GOLDEN_SHARE * (high - low)];
  let [atLeft, atRight] = [f(left), f(right)];
  while (high - low > tolerance && left < right) {
    if (atLeft < atRight) {
      [high, right, atRight] = [right, left, atLeft];
      atLeft = f((left = high - GOLDEN_SHARE * (high - low)));
    } else {
      [low, left, atLeft] = [left, right, atRight];
      atRight = f((right = low + GOLDEN_SHARE * (high - low)));
    }
  }
  return (low + high) / 2;
}

/** The roots of `f` among rising `points`: where it changes sign, and pairs hidden in a dip towards zero. */
export function findAllRoots(f: RealFunction, points: readonly number[], tolerance = 1e-12): number[] {
  const values = points.map((x) => f(x));
  const roots: (number | undefined)[] = [];
  values.forEach((here, i) => {
    const side = Math.sign(here);
    const [before, after] = [side * values[i - 1], side * values[i + 1]];
    if (here === 0) roots.push(points[i]);
    else if (after < 0) roots.push(findRoot(f, points[i], points[i + 1], tolerance));
    else if (side * here < before && side * here <= after) {
      const [low, high] = [points[i - 1], points[i + 1]];
      const dip = findMinimum((x) => side * f(x), low, high, 1e-7 * (high - low));
      roots.push(findRoot(f, low, dip, tolerance), findRoot(f, dip, high, tolerance));
    }
  });
  return [...new Set(roots)].filter((root) => root !== undefined);
}

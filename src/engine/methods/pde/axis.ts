import { quickAsinh } from '../../math/asinh.ts';
import { sortedDistinct } from '../../math/collections.ts';

/** Nodes crowd around `level`, over about `width` in its logarithm. */
export interface Focus {
  readonly level: number;
  readonly width: number;
}

/** A stretched axis with a node on each of its `anchors`. Refining it multiplies every count alike. */
export interface Axis {
  readonly anchors: readonly number[];
  /** The cells between each anchor and the next. */
  readonly counts: readonly number[];
  readonly foci: readonly { readonly centre: number; readonly width: number }[];
}

/** Cubic interpolation must find four nodes between any two anchors. */
const LEAST_CELLS = 3;

/** The coordinate in which the nodes are evenly spaced, at x = ln(level). */
function stretched(foci: Axis['foci'], x: number): number {
  let total = 0;
  for (const { centre, width } of foci) total += quickAsinh((x - centre) / width);
  return total;
}

function density(foci: Axis['foci'], x: number): number {
  let total = 0;
  for (const { centre, width } of foci) total += 1 / Math.sqrt((x - centre) ** 2 + width * width);
  return total;
}

/** About `cells` cells from `low` to `high`. Anchors outside them are left out. */
export function planAxis(
  low: number,
  high: number,
  wanted: readonly number[],
  crowd: readonly Focus[],
  cells: number,
): Axis {
  const gap = 1e-10 * Math.min(high, 1e3 * low);
  const inner = wanted.filter((level) => level > low + gap && level < high - gap);
  const anchors = [low, ...sortedDistinct(inner, gap), high];
  const foci = crowd.map(({ level, width }) => ({ centre: Math.log(level), width }));
  const marks = anchors.map((level) => stretched(foci, Math.log(level)));
  const step = (marks[marks.length - 1] - marks[0]) / cells;
  const counts = marks.slice(1).map((mark, i) => Math.max(Math.round((mark - marks[i]) / step), LEAST_CELLS));
  return { anchors, counts, foci };
}

export function levelsOf({ anchors, counts, foci }: Axis, refinement: number): Float64Array {
  const levels = [anchors[0]];
  counts.forEach((count, segment) => {
    const cells = Math.max(Math.round(count * refinement), LEAST_CELLS);
    const end = Math.log(anchors[segment + 1]);
    let x = Math.log(anchors[segment]);
    const start = stretched(foci, x);
    const step = (stretched(foci, end) - start) / cells;
    for (let cell = 1; cell < cells; cell++) {
      // Newton's method from the last node, kept inside a bracket.
      let below = x;
      let above = end;
      let miss = step;
      for (let iteration = 0; iteration < 60 && Math.abs(miss) > 3e-3 * step; iteration++) {
        x += miss / density(foci, x + miss / (2 * density(foci, x)));
        if (!(x > below && x < above)) x = (below + above) / 2;
        miss = start + cell * step - stretched(foci, x);
        if (miss > 0) below = x;
        else above = x;
      }
      levels.push(Math.exp(x));
    }
    levels.push(anchors[segment + 1]);
  });
  return new Float64Array(levels);
}

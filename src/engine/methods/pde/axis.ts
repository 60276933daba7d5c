import { quickAsinh } from '../../math/asinh.ts';
import { sortedDistinct, sum } from '../../math/collections.ts';

/** Nodes crowd around `level`, over about `width` in its logarithm. */
export interface Focus {
  readonly level: number;
  readonly width: number;
}

interface Centred {
  readonly centre: number;
  readonly width: number;
}

/** The nodes from one anchor to the next: their logarithms, and how fast those grow from node to node. */
interface Segment {
  readonly logs: readonly number[];
  readonly slopes: readonly number[];
}

/** A stretched axis with a node on each of its `anchors`. Refining it splits every cell alike. */
export interface Axis {
  readonly anchors: readonly number[];
  readonly segments: readonly Segment[];
}

/** Cubic interpolation must find four nodes between any two anchors. */
const LEAST_CELLS = 3;
/** A cubic whose end slopes are under three times its mean slope never turns back. */
const STEEPEST = 2.5;

/** The coordinate in which the nodes are evenly spaced, at x = ln(level). */
function stretched(foci: readonly Centred[], x: number): number {
  let total = 0;
  for (const { centre, width } of foci) total += quickAsinh((x - centre) / width);
  return total;
}

function density(foci: readonly Centred[], x: number): number {
  let total = 0;
  for (const { centre, width } of foci) total += 1 / Math.sqrt((x - centre) ** 2 + width * width);
  return total;
}

function segmentOf(foci: readonly Centred[], start: number, end: number, cells: number): Segment {
  const first = stretched(foci, start);
  const step = (stretched(foci, end) - first) / cells;
  const logs = [start];
  for (let cell = 1, x = start; cell < cells; cell++) {
    // Newton's method from the last node, kept inside a bracket.
    let below = x;
    let above = end;
    let miss = step;
    for (let iteration = 0; iteration < 60 && Math.abs(miss) > 1e-3 * step; iteration++) {
      x += miss / density(foci, x + miss / (2 * density(foci, x)));
      if (!(x > below && x < above)) x = (below + above) / 2;
      miss = first + cell * step - stretched(foci, x);
      if (miss > 0) below = x;
      else above = x;
    }
    logs.push(x);
  }
  logs.push(end);
  return { logs, slopes: logs.map((x) => step / density(foci, x)) };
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
  const segments = marks.slice(1).map((mark, i) => {
    const count = Math.max(Math.round((mark - marks[i]) / step), LEAST_CELLS);
    return segmentOf(foci, Math.log(anchors[i]), Math.log(anchors[i + 1]), count);
  });
  return { anchors, segments };
}

export function cellsOf({ segments }: Axis): number {
  return sum(segments.map(({ logs }) => logs.length - 1));
}

/** Between the axis's own nodes, the logarithms follow Hermite's cubic. */
export function levelsOf({ anchors, segments }: Axis, refinement: number): Float64Array {
  const counts = segments.map(({ logs }) =>
    Math.max(Math.round((logs.length - 1) * refinement), LEAST_CELLS),
  );
  const levels = new Float64Array(sum(counts) + 1).fill(anchors[0]);
  let node = 0;
  segments.forEach(({ logs, slopes }, segment) => {
    for (let cell = 1; cell < counts[segment]; cell++) {
      const position = (cell * (logs.length - 1)) / counts[segment];
      const i = Math.floor(position);
      const t = position - i;
      const rise = logs[i + 1] - logs[i];
      const early = Math.min(slopes[i], STEEPEST * rise) - rise;
      const late = Math.min(slopes[i + 1], STEEPEST * rise) - rise;
      levels[++node] = Math.exp(logs[i] + t * (rise + (1 - t) * ((1 - t) * early - t * late)));
    }
    levels[++node] = anchors[segment + 1];
  });
  return levels;
}

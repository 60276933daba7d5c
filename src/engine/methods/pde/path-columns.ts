import { type Option, tracksMaximum } from '../../instruments/instrument.ts';
import { bandedWidth } from '../../kernels/diffusion.ts';
import { kernels, scratch, scratchCopy, uncleared, withScratch } from '../../kernels/kernels.ts';
import { countAtOrBelow, interpolateCubic } from '../../math/interpolation.ts';
import { type Axis, levelsOf } from './axis.ts';
import type { Layer } from './layer.ts';
import { averagesRefinement, type Mesh } from './mesh.ts';

// A path-dependent option has a column of values for each level that its average or extreme may have.

/** The columns' levels, while the average or extreme holds `count` prices. Equal levels come as one array. */
export type ColumnsAt = (count: number) => Float64Array;

/** An extreme can only move outwards, so it needs few columns on the inner side of today's. */
function extremesOf(option: Option, spots: Float64Array): Float64Array {
  if (!option.path?.count) return spots;
  const passed = countAtOrBelow(spots, option.path.level);
  return tracksMaximum(option) ? spots.subarray(Math.max(passed - 4, 0)) : spots.subarray(0, passed + 3);
}

export function columnsOf(
  option: Option,
  { averages }: Mesh,
  spots: Float64Array,
  refinement: number,
): ColumnsAt {
  const refined = (axis: Axis): Float64Array => levelsOf(axis, averagesRefinement(option, refinement));
  const late = averages ? refined(averages.late) : extremesOf(option, spots);
  if (!averages?.early) return () => late;
  const [early, most] = [refined(averages.early.axis), averages.early.count];
  return (count) => (count <= most ? early : late);
}

/** Takes spot into an average of `count` prices. The layer's `columns` become the `earlier` ones. */
function takeIntoAverage(count: number, columns: Float64Array, earlier: Float64Array, layer: Layer): void {
  const { levels, width, values } = layer;
  const scales = scratch(4 * columns.length);
  for (let first = 0; first + 3 < columns.length; first++) {
    const ab = columns[first] - columns[first + 1];
    const ac = columns[first] - columns[first + 2];
    const ad = columns[first] - columns[first + 3];
    const bc = columns[first + 1] - columns[first + 2];
    const bd = columns[first + 1] - columns[first + 3];
    const cd = columns[first + 2] - columns[first + 3];
    scales[4 * first] = 1 / (ab * ac * ad);
    scales[4 * first + 1] = -1 / (ab * bc * bd);
    scales[4 * first + 2] = 1 / (ac * bc * cd);
    scales[4 * first + 3] = -1 / (ad * bd * cd);
  }
  if (earlier !== columns) layer.resize(bandedWidth(earlier.length));
  kernels.shiftRows(
    levels.length,
    scratchCopy(levels).byteOffset,
    count / (count + 1),
    1 / (count + 1),
    width,
    columns.length,
    scratchCopy(columns).byteOffset,
    scales.byteOffset,
    layer.width,
    earlier.length,
    scratchCopy(earlier).byteOffset,
    uncleared((columns.length + earlier.length + 1) * (levels.length + 2)).byteOffset,
    values.byteOffset,
  );
}

/** Every column that spot has passed takes the value of an extreme at spot. */
function takeIntoExtreme(option: Option, count: number, columns: Float64Array, layer: Layer): void {
  const { levels, width, values } = layer;
  levels.forEach((spot, node) => {
    const row = values.subarray(node * width, node * width + columns.length);
    const passed = countAtOrBelow(columns, spot);
    const [from, until] = count === 0 ? [0, width] : tracksMaximum(option) ? [0, passed] : [passed, width];
    row.fill(interpolateCubic(columns, row, spot), from, until);
  });
}

/** The jump condition: steps back over a fixing that has `count` before it. */
export function takeFixing(option: Option, count: number, columnsAt: ColumnsAt, layer: Layer): void {
  const columns = columnsAt(count + 1);
  if (option.kind === 'asian') withScratch(() => takeIntoAverage(count, columns, columnsAt(count), layer));
  else takeIntoExtreme(option, count, columns, layer);
}

/**
 * The implicit step of a continuous lookback. Each column ends where spot meets its extreme, and there the
 * value does not change with the extreme. Elimination runs towards that end, so all columns share it.
 */
export function sweepToExtreme(
  option: Option,
  columns: Float64Array,
  layer: Layer,
  floors?: Float64Array,
): void {
  const { levels, width, values, system } = layer;
  const { nodes, factors } = system;
  const direction = tracksMaximum(option) ? 1 : -1;
  kernels.factorise(nodes, system.couplings.byteOffset, system.share, direction, factors.byteOffset);
  const [start, end] = direction > 0 ? [0, nodes - 1] : [nodes - 1, 0];
  const stride = direction * width;
  // A column's own node, and the columns that lie beyond a node.
  const offset =
    columns[0] < levels[0] ? 1 - countAtOrBelow(columns, levels[0]) : countAtOrBelow(levels, columns[0]) - 1;
  const from = (node: number): number => (direction > 0 ? Math.max(node - offset + 1, 0) : 0);
  const until = (node: number): number =>
    direction > 0 ? columns.length : Math.min(node - offset, columns.length);

  for (let node = start + direction; node !== end; node += direction) {
    const [reciprocal, behind] = [factors[6 * node], factors[6 * node + 2]];
    for (let at = node * width + from(node), stop = node * width + until(node); at < stop; at++) {
      values[at] = reciprocal * values[at] + behind * values[at - stride];
    }
  }
  for (let node = end - direction; node !== start; node -= direction) {
    const ahead = factors[6 * node + 4];
    const row = node * width;
    for (let at = row + from(node), stop = row + until(node); at < stop; at++) {
      values[at] += ahead * values[at + stride];
      if (floors && values[at] < floors[at]) values[at] = floors[at];
    }
    const own = node - offset;
    if (own < 0 || own >= columns.length) continue;
    const [next, second] = [own + direction, own + 2 * direction];
    let value = values[row + next];
    if (second >= 0 && second < columns.length) {
      const [near, far] = [(columns[next] - columns[own]) ** 2, (columns[second] - columns[own]) ** 2];
      value += ((value - values[row + second]) * near) / (far - near);
    }
    if (floors) value = Math.max(value, floors[row + own]);
    if (direction > 0) values.fill(value, row, row + own + 1);
    else values.fill(value, row + own, row + width);
  }
}

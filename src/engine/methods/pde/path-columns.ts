import { nextLevel, type Option, tracksMaximum } from '../../instruments/instrument.ts';
import { kernels } from '../../kernels/kernels.ts';
import { countAtOrBelow, interpolateCubic } from '../../math/interpolation.ts';
import { levelsOf } from './axis.ts';
import type { Layer } from './layer.ts';
import type { Mesh } from './mesh.ts';

// A path-dependent option has a column of values for each level that its average or extreme may have.

/** The columns' levels. An extreme can only move outwards, so it needs few on the inner side of today's. */
export function columnsOf(option: Option, mesh: Mesh, spots: Float64Array, refinement: number): Float64Array {
  if (mesh.averages) return levelsOf(mesh.averages, refinement);
  if (!option.path?.count) return spots;
  const passed = countAtOrBelow(spots, option.path.level);
  return tracksMaximum(option) ? spots.subarray(Math.max(passed - 4, 0)) : spots.subarray(0, passed + 3);
}

/** The jump condition: steps back over a fixing that has `count` before it. */
export function takeFixing(
  option: Option,
  count: number,
  columns: Float64Array,
  { levels, width, values }: Layer,
): void {
  const after = new Float64Array(width);
  const last = columns.length - 1;
  for (let node = 0; node < levels.length; node++) {
    const [row, spot] = [node * width, levels[node]];
    for (let column = 0; column < width; column++) after[column] = values[row + column];
    // New levels rise with the columns, so one cubic, in Newton's form, serves until they pass its cell.
    let [first, x0, x1, x2, c0, c1, c2, c3, until] = [0, 0, 0, 0, 0, 0, 0, 0, -Infinity];
    for (let column = 0; column <= last; column++) {
      const level = nextLevel(option, count, columns[column], spot);
      if (level === columns[column]) continue;
      if (level < columns[0] || level > columns[last]) {
        values[row + column] = interpolateCubic(columns, after, level);
        continue;
      }
      if (level >= until) {
        while (first < last - 3 && columns[first + 2] <= level) first++;
        until = first < last - 3 ? columns[first + 2] : Infinity;
        x0 = columns[first];
        x1 = columns[first + 1];
        x2 = columns[first + 2];
        const x3 = columns[first + 3];
        const middleSlope = (after[first + 2] - after[first + 1]) / (x2 - x1);
        c0 = after[first];
        c1 = (after[first + 1] - c0) / (x1 - x0);
        c2 = (middleSlope - c1) / (x2 - x0);
        c3 = (((after[first + 3] - after[first + 2]) / (x3 - x2) - middleSlope) / (x3 - x1) - c2) / (x3 - x0);
      }
      values[row + column] = c0 + (level - x0) * (c1 + (level - x1) * (c2 + (level - x2) * c3));
    }
  }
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

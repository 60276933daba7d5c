import { kernels, scratch, scratchIntegers } from '../../kernels/kernels.ts';
import { cubicWeights } from '../../math/interpolation.ts';

/** For each of some points, the first of four nodes and their four weights. They live in scratch memory. */
export interface RowWeights {
  readonly firsts: Int32Array;
  readonly weights: Float64Array;
}

const four = new Float64Array(4);

/** The points must not fall. */
export function rowWeights(nodes: Float64Array, count: number, pointAt: (i: number) => number): RowWeights {
  const [firsts, weights] = [scratchIntegers(count), scratch(4 * count)];
  for (let i = 0, passed = 0; i < count; i++) {
    const point = pointAt(i);
    while (passed < nodes.length && nodes[passed] <= point) passed++;
    firsts[i] = cubicWeights(nodes, point, four, passed);
    for (let j = 0; j < 4; j++) weights[4 * i + j] = four[j];
  }
  return { firsts, weights };
}

/** Rows of values just before an ex-date, in scratch memory: each is the row of `after` at its level less `cash`. */
export function rowsBeforeDividend(levels: Float64Array, after: Float64Array, cash: number): Float64Array {
  const nodes = levels.length;
  const { firsts, weights } = rowWeights(levels, nodes, (node) => Math.max(levels[node] - cash, 0));
  const before = scratch(after.length);
  kernels.blendRows(
    nodes,
    after.length / nodes,
    firsts.byteOffset,
    weights.byteOffset,
    after.byteOffset,
    before.byteOffset,
  );
  return before;
}

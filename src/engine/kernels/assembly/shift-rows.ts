import { at, get, getPair, getSplat, mul, mulAdd, set, setPair, splat, sub } from './lanes';

// An average's jump condition. Down a column, the same four columns serve many nodes in turn, so the work is done
// on a transposed copy, two nodes at a time.

/** Writes `rows` by `columns` values the other way round. Each must number at least two. */
function transpose(rows: i32, columns: i32, from: usize, fromWidth: i32, to: usize, toWidth: i32): void {
  for (let pair = 0; pair < rows; pair += 2) {
    const row = min(pair, rows - 2);
    const source = at(from, row * fromWidth);
    for (let other = 0; other < columns; other += 2) {
      const column = min(other, columns - 2);
      const upper = getPair(source, column);
      const lower = getPair(at(source, fromWidth), column);
      const target = at(to, column * toWidth + row);
      setPair(target, 0, f64x2.shuffle(upper, lower, 0, 2));
      setPair(target, toWidth, f64x2.shuffle(upper, lower, 1, 3));
    }
  }
}

// The two fills take `node` as an offset in bytes, and go on while its shift is below `until`. They may write one
// node too many, and give the first that is still to be filled.

function firstLeft(from: usize, node: usize, shifts: usize, until: f64): usize {
  return node - (usize((node > from) & (get(shifts + node, -1) >= until)) << 3);
}

/** By the line through two `knots`, whose values are the `height` apart from `known`. */
function fillStraight(
  from: usize,
  shifts: usize,
  until: f64,
  kept: f64,
  knots: usize,
  known: usize,
  height: i32,
  results: usize,
): usize {
  const start = splat(get(knots, 0) - kept);
  const perGap = splat(1 / (get(knots, 1) - get(knots, 0)));
  let node = from;
  for (; get(shifts + node, 0) < until; node += 16) {
    const share = mul(sub(getPair(shifts + node, 0), start), perGap);
    const low = getPair(known + node, 0);
    setPair(results + node, 0, mulAdd(share, sub(getPair(known + node, height), low), low));
  }
  return firstLeft(from, node, shifts, until);
}

/** The same by the cubic through four. */
function fillCubic(
  from: usize,
  shifts: usize,
  until: f64,
  kept: f64,
  knots: usize,
  scales: usize,
  known: usize,
  height: i32,
  results: usize,
): usize {
  const knot0 = sub(getSplat(knots, 0), splat(kept));
  const knot1 = sub(getSplat(knots, 1), splat(kept));
  const knot2 = sub(getSplat(knots, 2), splat(kept));
  const knot3 = sub(getSplat(knots, 3), splat(kept));
  const scale0 = getSplat(scales, 0);
  const scale1 = getSplat(scales, 1);
  const scale2 = getSplat(scales, 2);
  const scale3 = getSplat(scales, 3);
  const stride = at(0, height);
  let node = from;
  for (; get(shifts + node, 0) < until; node += 16) {
    const shift = getPair(shifts + node, 0);
    const a = sub(shift, knot0);
    const b = sub(shift, knot1);
    const c = sub(shift, knot2);
    const d = sub(shift, knot3);
    const own = known + node;
    const near = mulAdd(mul(getPair(own, 0), scale0), b, mul(mul(getPair(own + stride, 0), scale1), a));
    const far = mulAdd(
      mul(getPair(own + 2 * stride, 0), scale2),
      d,
      mul(mul(getPair(own + 3 * stride, 0), scale3), c),
    );
    setPair(results + node, 0, mulAdd(near, mul(c, d), mul(far, mul(a, b))));
  }
  return firstLeft(from, node, shifts, until);
}

/**
 * Moves each row of `values` along its columns: new column c takes the value at `keep` × newColumns[c] + `take` ×
 * the row's level, by a cubic within the old columns and a straight line beyond. There must be two or more new ones.
 * `scales` holds, for each run of four old columns, the reciprocals of their Lagrange denominators.
 * `work` has room for (`count` + `newCount` + 1) × (`nodes` + 2) numbers.
 */
export function shiftRows(
  nodes: i32,
  levels: usize,
  keep: f64,
  take: f64,
  width: i32,
  count: i32,
  columns: usize,
  scales: usize,
  newWidth: i32,
  newCount: i32,
  newColumns: usize,
  work: usize,
  values: usize,
): void {
  const last = count - 1;
  const height = nodes + 2;
  const shifts = work;
  const known = at(shifts, height);
  const moved = at(known, count * height);
  for (let node = 0; node < height; node++)
    set(shifts, node, node < nodes ? take * get(levels, node) : Infinity);
  transpose(nodes, count, values, width, known, height);

  for (let column = 0; column < newCount; column++) {
    const kept = keep * get(newColumns, column);
    const results = at(moved, column * height);
    let node = fillStraight(0, shifts, get(columns, 0) - kept, kept, columns, known, height, results);
    for (let first = 0; first <= last - 3; first++) {
      const until = get(columns, first == last - 3 ? last : first + 2) - kept;
      if (get(shifts + node, 0) < until)
        node = fillCubic(
          node,
          shifts,
          until,
          kept,
          at(columns, first),
          at(scales, 4 * first),
          at(known, first * height),
          height,
          results,
        );
    }
    fillStraight(
      node,
      shifts,
      Infinity,
      kept,
      at(columns, last - 1),
      at(known, (last - 1) * height),
      height,
      results,
    );
  }
  transpose(newCount, nodes, moved, height, values, newWidth);
}

import { at, get, getPair, getSplat, mul, mulAdd, set, setPair, splat, sub } from './lanes';

// One whole step of many columns that share a factorisation, and have no early exercise. They are solved in
// bands of four pairs, which stay in registers from node to node and need not wait for each other.
// Elimination runs towards any barriers, so each column can start its back substitution at its own.

const BAND = 8;
/** Five numbers a column, furthest barrier first. */
const WALL = 5;

/** Fills rows 1 to `last` of a band's `work` from its `old` values, times `solved`. All addresses are those of row 0. */
function eliminate(
  last: i32,
  solved: v128,
  factors: usize,
  factorStride: usize,
  old: usize,
  stride: usize,
  work: usize,
): void {
  let a = getPair(work, 0);
  let b = getPair(work, 2);
  let c = getPair(work, 4);
  let d = getPair(work, 6);
  for (const end = at(work, BAND * last); work < end;) {
    factors += factorStride;
    old += stride;
    work = at(work, BAND);
    const reciprocal = mul(getSplat(factors, 0), solved);
    const behind = getSplat(factors, 2);
    setPair(work, 0, (a = mulAdd(behind, a, mul(getPair(old, 0), reciprocal))));
    setPair(work, 2, (b = mulAdd(behind, b, mul(getPair(old, 2), reciprocal))));
    setPair(work, 4, (c = mulAdd(behind, c, mul(getPair(old, 4), reciprocal))));
    setPair(work, 6, (d = mulAdd(behind, d, mul(getPair(old, 6), reciprocal))));
  }
}

function mix(old: usize, column: i32, solution: v128, unsolved: v128): void {
  setPair(old, column, mulAdd(unsolved, getPair(old, column), solution));
}

/**
 * Substitutes back through the rows below `from`, down to `to`, and mixes each with its old values. Of the solved
 * rows, `work` must hold the one at `from`, and is left with the one at `to`.
 */
function substitute(
  from: i32,
  to: i32,
  unsolved: v128,
  factors: usize,
  factorStride: usize,
  old: usize,
  stride: usize,
  work: usize,
): void {
  let row = at(work, BAND * from);
  let a = getPair(row, 0);
  let b = getPair(row, 2);
  let c = getPair(row, 4);
  let d = getPair(row, 6);
  factors += factorStride * from;
  old += stride * from;
  for (const end = at(work, BAND * to); row > end;) {
    factors -= factorStride;
    old -= stride;
    row = at(row, -BAND);
    const ahead = getSplat(factors, 4);
    mix(old, 0, (a = mulAdd(ahead, a, getPair(row, 0))), unsolved);
    mix(old, 2, (b = mulAdd(ahead, b, getPair(row, 2))), unsolved);
    mix(old, 4, (c = mulAdd(ahead, c, getPair(row, 4))), unsolved);
    mix(old, 6, (d = mulAdd(ahead, d, getPair(row, 6))), unsolved);
  }
  setPair(row, 0, a);
  setPair(row, 2, b);
  setPair(row, 4, c);
  setPair(row, 6, d);
}

/**
 * Sets the value just beyond a barrier so that the parabola through it and the last two live nodes meets `value`
 * at the barrier (Shortley and Weller). `weights` are that parabola's, from the outside in.
 */
function placeGhost(ghost: usize, lastAhead: f64, innerAhead: f64, weights: usize, value: f64): void {
  const last = get(ghost, -BAND);
  const inner = get(ghost, -2 * BAND);
  const perLast = get(weights, 1) + get(weights, 2) * innerAhead;
  set(ghost, 0, (value - perLast * last - get(weights, 2) * inner) / (get(weights, 0) + perLast * lastAhead));
}

/** Solves an end's row into `work`. */
function moveStraight(gain: f64, solved: v128, end: usize, inward: usize, work: usize): void {
  for (let column = 0; column < BAND; column += 2) {
    const here = getPair(end, column);
    setPair(work, column, mul(solved, mulAdd(sub(getPair(inward, column), here), splat(gain), here)));
  }
}

function mixEnd(unsolved: v128, old: usize, work: usize): void {
  for (let column = 0; column < BAND; column += 2) mix(old, column, getPair(work, column), unsolved);
}

/**
 * A step of the θ-scheme, as one implicit solve that is then mixed with the old values. `width` is a whole number
 * of bands, and `work` has room for one. Each end moves by its gain times the difference inwards.
 * `walls` is 0, or gives for each column the count of nodes from the start to its ghost node (`nodes` for no
 * barrier, and 0 for a spare column), the three weights, and the value at the barrier.
 */
export function stepBands(
  nodes: i32,
  width: i32,
  factors: usize,
  direction: i32,
  share: f64,
  discount: f64,
  lowGain: f64,
  highGain: f64,
  walls: usize,
  work: usize,
  values: usize,
): void {
  const last = nodes - 1;
  const start = direction > 0 ? 0 : last;
  const stride = at(0, direction * width);
  const factorStride = at(0, 6 * direction);
  const startGain = share * (direction > 0 ? lowGain : -highGain);
  const endGain = share * (direction > 0 ? -highGain : lowGain);
  const solved = splat(discount / share);
  const unsolved = splat(discount - discount / share);
  factors = at(factors, 6 * start);

  for (let first = 0; first < width; first += BAND) {
    const old = at(values, start * width + first);
    const furthest = walls ? i32(get(walls, WALL * first)) : nodes;
    let reached = min(furthest, last);
    moveStraight(startGain, solved, old, old + stride, work);
    eliminate(reached - 1, solved, factors, factorStride, old, stride, work);
    const end = old + stride * reached;
    moveStraight(endGain, solved, end, end - stride, at(work, BAND * reached));
    mixEnd(unsolved, end, at(work, BAND * reached));

    for (let column = 0; walls && column < BAND; column++) {
      const wall = at(walls, WALL * (first + column));
      const ghost = i32(get(wall, 0));
      if (ghost == nodes || ghost == 0) continue;
      substitute(reached, ghost, unsolved, factors, factorStride, old, stride, work);
      reached = ghost;
      const beside = factors + factorStride * (ghost - 1);
      const value = get(wall, 4) * (1 + discount / share - discount);
      placeGhost(
        at(work, BAND * ghost + column),
        get(beside, 4),
        get(beside - factorStride, 4),
        at(wall, 1),
        value,
      );
    }
    substitute(reached, 1, unsolved, factors, factorStride, old, stride, work);
    mixEnd(unsolved, old, work);
  }
}

import { at, get, getPair, mul, mulAdd, set, setPair, splat, sub } from './lanes';

// One step of many knock-outs on one mesh. Elimination runs towards their barriers, so they all share it, and
// each column starts its own back substitution at its barrier.

/** Five numbers a column, furthest barrier first. */
const WALL = 5;

/**
 * Sets the value just beyond a barrier so that the parabola through it and the last two live nodes meets `value`
 * at the barrier (Shortley and Weller). `weights` are that parabola's, from the outside in.
 */
function placeGhost(
  ghost: usize,
  stride: usize,
  lastAhead: f64,
  innerAhead: f64,
  weights: usize,
  value: f64,
): void {
  const last = get(ghost - stride, 0);
  const inner = get(ghost - 2 * stride, 0);
  const perLast = get(weights, 1) + get(weights, 2) * innerAhead;
  set(ghost, 0, (value - perLast * last - get(weights, 2) * inner) / (get(weights, 0) + perLast * lastAhead));
}

function setStraightEnd(width: i32, gain: f64, end: usize, inward: usize, result: usize): void {
  for (let column = 0; column < width; column += 2) {
    const here = getPair(end, column);
    setPair(result, column, mulAdd(sub(getPair(inward, column), here), splat(gain), here));
  }
}

/**
 * A whole step of the θ-scheme, as one implicit solve into `work` that is then mixed with the old values.
 * A column's wall is the count of nodes from the start to its ghost node (`nodes` or more for no barrier), the
 * three weights, and the value at the barrier. Each end moves by its gain times the difference inwards.
 */
export function stepKnockOuts(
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
  const top = (nodes - 1) * width;
  setStraightEnd(width, share * lowGain, values, at(values, width), work);
  setStraightEnd(width, -share * highGain, at(values, top), at(values, top - width), at(work, top));
  const start = direction > 0 ? 0 : nodes - 1;
  const stride = at(0, direction * width);
  const old = values - work;

  let live = width;
  for (let done = 1; done < nodes - 1; done++) {
    while (live > 0 && get(walls, WALL * (live - 1)) <= f64(done)) live--;
    const i = start + done * direction;
    const reciprocal = getPair(factors, 6 * i);
    const behind = getPair(factors, 6 * i + 2);
    for (let pair = at(work, i * width), end = at(pair, live); pair < end; pair = at(pair, 2))
      setPair(pair, 0, mulAdd(behind, getPair(pair - stride, 0), mul(getPair(pair + old, 0), reciprocal)));
  }

  const solved = splat(discount / share);
  const unsolved = splat(discount - discount / share);
  live = 0;
  for (let done = nodes - 1; done >= 0; done--) {
    const i = start + done * direction;
    const row = at(work, i * width);
    const ahead = done == 0 || done == nodes - 1 ? 0 : get(factors, 6 * i + 4);
    for (; live < width && get(walls, WALL * live) > f64(done); live++) {
      if (done == nodes - 1) continue;
      const wall = at(walls, WALL * live);
      const value = get(wall, 4) * (share / discount + 1 - share);
      placeGhost(
        at(row, live) + stride,
        stride,
        ahead,
        get(factors, 6 * (i - direction) + 4),
        at(wall, 1),
        value,
      );
    }
    const next = done == nodes - 1 ? 0 : stride;
    const aheads = splat(ahead);
    for (let pair = row, end = at(row, live); pair < end; pair = at(pair, 2)) {
      const value = mulAdd(aheads, getPair(pair + next, 0), getPair(pair, 0));
      setPair(pair, 0, value);
      setPair(pair + old, 0, mulAdd(solved, value, mul(unsolved, getPair(pair + old, 0))));
    }
  }
}

import { findMinimum, findRoot } from '../../math/roots.ts';

const STRIDE_GROWTH = 1.4;

export interface EdgeSearch {
  /** The search runs from `near`, on the side where the option is held, to `far`. */
  readonly near: number;
  readonly far: number;
  readonly guess: number;
  /** In log spot. */
  readonly stride: number;
}

/**
 * The first spot at which `timeValue` falls to zero. A portfolio rises above the payoff again beyond that, so
 * the dip may be narrower than a stride.
 */
export function exerciseEdge(timeValue: (spot: number) => number, search: EdgeSearch): number | undefined {
  const { near, far, guess } = search;
  const length = Math.abs(Math.log(far / near));
  const spotAt = (depth: number): number => near * (far / near) ** (depth / length);
  const gap = (depth: number): number => timeValue(spotAt(depth));
  const rootIn = (from: number, to: number): number => spotAt(findRoot(gap, from, to, 1e-10) ?? from);

  let stride = search.stride;
  let here = Math.min((length * Math.log(guess / near)) / Math.log(far / near), length);
  let atHere = 0;
  for (let retreat = 3 * stride; atHere <= 0; retreat *= 2) {
    here = Math.max(here - retreat, 0);
    atHere = gap(here);
    if (here === 0 && atHere <= 0) return near;
  }
  let [behind, atBehind] = [Math.max(here - stride, 0), Infinity];
  for (; here < length; stride *= STRIDE_GROWTH) {
    const ahead = Math.min(here + stride, length);
    const atAhead = gap(ahead);
    if (atAhead <= 0) return rootIn(here, ahead);
    if (atHere < atBehind && atHere < atAhead) {
      const dip = findMinimum(gap, behind, ahead, stride / 30);
      if (gap(dip) <= 0) return rootIn(behind, dip);
    }
    [behind, atBehind, here, atHere] = [here, atHere, ahead, atAhead];
  }
  return undefined;
}

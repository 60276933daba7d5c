import type { Underlying } from '../../market/underlying.ts';
import { scaled, type Step } from '../lattice/lattice.ts';
import { reachOf } from '../lattice/reach.ts';
import { treeStep } from './tree-step.ts';

// The middle branch follows the forward, so only the chance of staying on it can turn negative. The tree is
// cut off where spot is out of reach, and has all its rows from the start, so that a dividend can land on them.

/** Rows beyond the reach, for interpolation near its edge. */
const SPARE_ROWS = 3;

/** The rows of a tree, as multiples of spot × growth. `next` gives the row after one, going `side` 1 or −1. */
export function rowsOf(
  underlying: Underlying,
  expiry: number,
  next: (rows: readonly number[], side: number) => number,
): Float64Array {
  const [below, above] = reachOf(underlying, expiry).map((edge, i) => {
    const side = 2 * i - 1;
    const rows = [1];
    for (let spare = SPARE_ROWS; spare > 0;) {
      rows.push(next(rows, side));
      if (!(side * (rows[rows.length - 1] - edge) < 0)) spare--;
    }
    return rows;
  });
  return Float64Array.from([...below.slice(1).reverse(), ...above]);
}

/** The chances of moving `jumps[i]` rows down or up from row i. The two outer rows do not branch. */
export class Branches {
  readonly down: Float64Array;
  readonly up: Float64Array;
  readonly jumps: Uint8Array;
  readonly #rows: Float64Array;

  constructor(rows: Float64Array) {
    this.#rows = rows;
    this.down = new Float64Array(rows.length);
    this.up = new Float64Array(rows.length);
    this.jumps = new Uint8Array(rows.length);
  }

  /** The relative variance at which the middle branch has no chance left. */
  capacity(row: number, jump: number): number {
    const rows = this.#rows;
    return (1 - rows[row - jump] / rows[row]) * (rows[row + jump] / rows[row] - 1);
  }

  /** Matches the forward and a relative variance, by van der Kamp's (4.9). */
  set(row: number, variance: number, jump: number): void {
    const rows = this.#rows;
    const fall = 1 - rows[row - jump] / rows[row];
    const rise = rows[row + jump] / rows[row] - 1;
    this.down[row] = variance / (fall * (fall + rise));
    this.up[row] = variance / (rise * (fall + rise));
    this.jumps[row] = jump;
  }

  rollForward(chances: Float64Array): Float64Array {
    const { down, up, jumps } = this;
    const later = new Float64Array(chances.length);
    for (let i = 0; i < chances.length; i++) {
      later[i - jumps[i]] += down[i] * chances[i];
      later[i] += (1 - down[i] - up[i]) * chances[i];
      later[i + jumps[i]] += up[i] * chances[i];
    }
    return later;
  }

  /** Overwrites `values` with their discounted means. `later` is room to work in. */
  expect(values: Float64Array, discount: number, later: Float64Array): Float64Array {
    const { down, up, jumps } = this;
    later.set(values);
    for (let i = 0; i < values.length; i++) {
      const here = later[i];
      values[i] =
        discount * (here + down[i] * (later[i - jumps[i]] - here) + up[i] * (later[i + jumps[i]] - here));
    }
    return values;
  }
}

/** The steps between `times`, in order, each with the branches that `branch` gives for it. */
export function growTree(
  { spot, carry }: Underlying,
  rows: Float64Array,
  times: readonly number[],
  branch: (frame: Omit<Step, 'rollBack'>) => Branches,
): Step[] {
  const room = new Float64Array(rows.length);
  const layers = times.map((time) => scaled(rows, spot * carry.growth(time)));
  return times.slice(1).map((end, step) => {
    const frame = { start: times[step], end, from: layers[step], to: layers[step + 1] };
    const discount = carry.rates.discount(end) / carry.rates.discount(frame.start);
    const branches = branch(frame);
    return treeStep(frame, (values) => branches.expect(values, discount, room));
  });
}

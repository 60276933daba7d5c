import type { Diffusion, ImplicitSystem } from '../../kernels/diffusion.ts';
import { scratch, withScratch } from '../../kernels/kernels.ts';
import { countAtOrBelow, cubicWeights, weighFour } from '../../math/interpolation.ts';
import { rowsBeforeDividend } from './row-weights.ts';

/** The value, in one column, of a contract that has left a layer at `spot`. */
export type Beyond = (spot: number, column: number) => number;

const weights = new Float64Array(4);

/** Columns are solved in pairs. */
export function widthFor(columns: number): number {
  return 2 * Math.ceil(columns / 2);
}

/** The values of one state of a contract, by spot and column, on the nodes between two absorbing levels. */
export class Layer {
  readonly levels: Float64Array;
  width: number;
  values: Float64Array;
  system: ImplicitSystem & { share: number };
  readonly #lower: number;
  readonly #upper: number;
  readonly #beyond: Beyond;

  constructor(
    diffusion: Diffusion,
    levels: Float64Array,
    width: number,
    [lower, upper]: readonly number[],
    beyond: Beyond,
  ) {
    // An anchor that nearly coincides with another has been merged into it.
    const first = Math.max(countAtOrBelow(levels, lower * (1 + 1e-9)) - 1, 0);
    const last = Math.min(countAtOrBelow(levels, upper * (1 - 1e-9)), levels.length - 1);
    this.levels = levels.subarray(first, last + 1);
    this.width = width;
    this.values = scratch(this.levels.length * width);
    this.system = diffusion.systemOf({ first, nodes: this.levels.length, width, values: this.values });
    this.#lower = lower;
    this.#upper = upper;
    this.#beyond = beyond;
  }

  /** Keeps one pair of columns, once they all hold the same values. */
  narrow(): void {
    const { levels, width, values } = this;
    for (let node = 0; node < levels.length; node++)
      values[2 * node] = values[2 * node + 1] = values[node * width];
    this.resize(2);
  }

  /** Lays the same memory out in rows of a `width` that is no greater. The caller fills them. */
  resize(width: number): void {
    if (width > this.width) throw new RangeError('A layer cannot grow.');
    this.width = width;
    this.values = this.values.subarray(0, width * this.levels.length);
    this.system = { ...this.system, width, values: this.values };
  }

  valueAt(spot: number, column: number): number {
    if ((spot <= this.#lower && this.#lower > 0) || spot >= this.#upper) return this.#beyond(spot, column);
    const first = cubicWeights(this.levels, spot, weights);
    return weighFour(weights, this.values, first * this.width + column, this.width);
  }

  /** Gives each end that is an absorbing level the value beyond it, and holds both above any floors. */
  setEnds(floors?: Float64Array): void {
    const last = this.levels.length - 1;
    this.#setEnd(0, this.levels[0] <= this.#lower * (1 + 1e-9) ? this.#lower : undefined, floors);
    this.#setEnd(last, this.levels[last] >= this.#upper * (1 - 1e-9) ? this.#upper : undefined, floors);
  }

  #setEnd(node: number, absorbing: number | undefined, floors?: Float64Array): void {
    for (let column = 0, at = node * this.width; column < this.width; column++, at++) {
      if (absorbing !== undefined) this.values[at] = this.#beyond(absorbing, column);
      if (floors) this.values[at] = Math.max(this.values[at], floors[at]);
    }
  }

  raiseTo(floors: Float64Array): void {
    for (let i = 0; i < floors.length; i++) this.values[i] = Math.max(this.values[i], floors[i]);
  }

  /** Steps back over an ex-date. */
  payDividend(cash: number): void {
    const { levels, width, values } = this;
    withScratch(() => values.set(rowsBeforeDividend(levels, values, cash)));
    for (let node = 0; this.#lower > 0 && levels[node] - cash <= this.#lower; node++) {
      const spot = Math.max(levels[node] - cash, 0);
      for (let column = 0; column < width; column++)
        values[node * width + column] = this.#beyond(spot, column);
    }
  }

  /** Steps back over one look at a barrier. A node on it takes each side's value by the size of its cell. */
  observeBarrier(lower: number, upper: number, breached: Beyond): void {
    const { levels, width, values } = this;
    levels.forEach((level, node) => {
      const below = ((levels[node - 1] ?? 0) + level) / 2;
      const above = ((levels[node + 1] ?? 2 * level) + level) / 2;
      const inside = Math.max(Math.min(above, upper) - Math.max(below, lower), 0) / (above - below);
      if (inside === 1) return;
      for (let column = 0, at = node * width; column < width; column++, at++) {
        values[at] = inside * values[at] + (1 - inside) * breached(level, column);
      }
    });
  }
}

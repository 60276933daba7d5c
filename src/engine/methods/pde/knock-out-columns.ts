import {
  bandedWidth,
  type Diffusion,
  type DiffusionStep,
  type ImplicitSystem,
} from '../../kernels/diffusion.ts';
import { scratch, withScratch } from '../../kernels/kernels.ts';
import { countAtOrBelow, interpolateCubic } from '../../math/interpolation.ts';
import { rowsBeforeDividend } from './row-weights.ts';

/** A call or put, less `offset`, that is worth `rebate` once spot reaches `barrier`, if it has one. */
export interface KnockOut {
  readonly sign: number;
  readonly strike: number;
  readonly expiry: number;
  readonly offset: number;
  readonly barrier?: number;
  readonly rebate: number;
}

/** The numbers that `kernels.stepBands` takes for each column, of which the rebate is the last. */
const WALL = 5;

/** The first node at or beyond the barrier. */
function ghostOf(levels: Float64Array, direction: number, barrier: number): number {
  const below = countAtOrBelow(levels, barrier) - 1;
  return direction > 0 && levels[below] < barrier ? below + 1 : below;
}

/** The count of nodes until the ghost, and the weights of a parabola at the barrier. */
function wallOf(levels: Float64Array, direction: number, barrier: number | undefined): number[] {
  if (barrier === undefined) return [levels.length, 0, 0, 0];
  const ghost = ghostOf(levels, direction, barrier);
  const [a, b, c] = [0, 1, 2].map((inwards) => barrier - levels[ghost - inwards * direction]);
  return [
    direction > 0 ? ghost : levels.length - 1 - ghost,
    (b * c) / ((b - a) * (c - a)),
    (a * c) / ((a - b) * (c - b)),
    (a * b) / ((a - c) * (b - c)),
  ];
}

/** The payoff's mean over a node's cell, which gives a strike between nodes its true weight. */
function cellPayoff({ sign, strike }: KnockOut, levels: Float64Array, node: number): number {
  const half = (levels[Math.min(node + 1, levels.length - 1)] - levels[Math.max(node - 1, 0)]) / 4;
  const inside = sign * (levels[node] - strike);
  return Math.abs(inside) < half ? (inside + half) ** 2 / (4 * half) : Math.max(inside, 0);
}

/** The values of knock-outs whose barriers all lie in one `direction` from spot. They live in scratch memory. */
export class KnockOutColumns {
  readonly #diffusion: Diffusion;
  readonly #levels: Float64Array;
  readonly #direction: number;
  readonly #claims: readonly KnockOut[];
  readonly #system: ImplicitSystem;
  readonly #walls: Float64Array;

  constructor(diffusion: Diffusion, levels: Float64Array, direction: number, claims: readonly KnockOut[]) {
    const distance = ({ barrier }: KnockOut): number =>
      barrier === undefined ? Number.MAX_VALUE : direction * barrier;
    const width = bandedWidth(claims.length);
    this.#diffusion = diffusion;
    this.#levels = levels;
    this.#direction = direction;
    this.#claims = claims.toSorted((a, b) => distance(b) - distance(a));
    this.#system = diffusion.systemOf({
      first: 0,
      nodes: levels.length,
      width,
      values: scratch(levels.length * width),
    });
    this.#walls = scratch(WALL * width);
    this.#claims.forEach(({ barrier }, column) =>
      this.#walls.set(wallOf(levels, direction, barrier), WALL * column),
    );
  }

  valueAt(claim: KnockOut, node: number): number {
    const { width, values } = this.#system;
    return values[node * width + this.#claims.indexOf(claim)];
  }

  /** Brings a claim's column to life at its expiry. Until then it is zero. */
  start(claim: KnockOut): void {
    const { nodes, width, values } = this.#system;
    const column = this.#enliven(claim);
    for (let node = 0; node < nodes; node++)
      values[node * width + column] = cellPayoff(claim, this.#levels, node) - claim.offset;
  }

  /** Brings to life the columns that `other` has solved so far. */
  takeOver(other: KnockOutColumns): void {
    const { nodes, width, values } = this.#system;
    const { width: otherWidth, values: otherValues } = other.#system;
    other.#claims.forEach((claim, otherColumn) => {
      const column = this.#enliven(claim);
      for (let node = 0; node < nodes; node++)
        values[node * width + column] = otherValues[node * otherWidth + otherColumn];
    });
  }

  /** Gives the claim's column. */
  #enliven(claim: KnockOut): number {
    const column = this.#claims.indexOf(claim);
    this.#walls[WALL * (column + 1) - 1] = claim.rebate;
    return column;
  }

  /** Steps back over an ex-date. */
  payDividend(cash: number): void {
    const { values } = this.#system;
    withScratch(() => {
      const before = rowsBeforeDividend(this.#levels, values, cash);
      this.#claims.forEach(({ barrier }, column) => {
        if (barrier !== undefined) this.#mendBesideBarrier(before, column, barrier, cash);
      });
      values.set(before);
    });
  }

  /** Nodes beyond a barrier hold nothing, so values that drop to near it come from the barrier and the live side. */
  #mendBesideBarrier(before: Float64Array, column: number, barrier: number, cash: number): void {
    const [levels, direction] = [this.#levels, this.#direction];
    const { width, values } = this.#system;
    const rebate = this.#walls[WALL * (column + 1) - 1];
    const ghost = ghostOf(levels, direction, barrier);
    // A node that all but touches the barrier would make the cubic wild.
    const skipped = Math.abs(levels[ghost - direction] - barrier) < Math.abs(levels[ghost] - barrier) ? 1 : 0;
    const live = [1, 2, 3].map((inwards) => ghost - (inwards + skipped) * direction);
    const distanceOf = (level: number): number => direction * (barrier - level);
    const distances = [0, ...live.map((node) => distanceOf(levels[node]))];
    const known = [rebate, ...live.map((node) => values[node * width + column])];
    for (let node = ghost - direction; node >= 0 && node < levels.length; node -= direction) {
      const distance = distanceOf(levels[node] - cash);
      if (distance > distances[2]) break;
      before[node * width + column] = distance > 0 ? interpolateCubic(distances, known, distance) : rebate;
    }
  }

  /** Takes the step that the diffusion has been prepared for. */
  stepBack(step: DiffusionStep): void {
    this.#diffusion.stepBands(this.#system, step, this.#direction, this.#walls);
  }
}

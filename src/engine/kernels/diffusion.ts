import type { Numbers } from '../math/interpolation.ts';
import { kernels, scratch, uncleared } from './kernels.ts';

/** Some neighbouring nodes of a mesh, as rows of `width` values. The width is even. */
export interface Block {
  readonly first: number;
  readonly nodes: number;
  readonly width: number;
  readonly values: Float64Array;
}

/**
 * The system that ends a step, for the inner nodes i of a block, whose two end rows are given:
 * x[i] + share × (below × (x[i] − x[i−1]) + above × (x[i] − x[i+1])) = values[i].
 * For an even column `below` is couplings[4i] and `above` is couplings[4i + 2]; an odd one's follow them.
 */
export interface ImplicitSystem extends Block {
  readonly couplings: Float64Array;
  readonly share: number;
  /** Room for `kernels.factorise`. */
  readonly factors: Float64Array;
}

export interface DiffusionStep {
  readonly years: number;
  /** 1/2 for Crank-Nicolson, 1 for a fully implicit step. */
  readonly implicitShare: number;
  /** The forward's growth over the step, relative to the mesh. */
  readonly growth: number;
  readonly discount: number;
}

/** The columns that `Diffusion.stepBands` solves at once. */
const BAND = 8;

/** The least width of whole bands that holds some `columns`. */
export function bandedWidth(columns: number): number {
  return BAND * Math.ceil(columns / BAND);
}

/** Steps of the θ-scheme on one mesh, exact for bonds and forwards. It lives in scratch memory. */
export class Diffusion {
  /** The variance a year at each node, for the caller to fill. */
  readonly variances: Float64Array;
  readonly #levels: Numbers;
  readonly #stencil: Float64Array;
  readonly #couplings: Float64Array;
  readonly #factors: Float64Array;
  readonly #band: Float64Array;

  constructor(levels: Numbers) {
    const nodes = levels.length;
    this.#levels = levels;
    this.variances = scratch(nodes);
    this.#stencil = scratch(4 * nodes);
    this.#couplings = scratch(4 * nodes);
    this.#factors = scratch(6 * nodes);
    this.#band = uncleared(BAND * nodes);
    for (let i = 1; i < nodes - 1; i++) {
      const below = 1 - levels[i - 1] / levels[i];
      const above = levels[i + 1] / levels[i] - 1;
      this.#stencil[4 * i] = 1 / (below * (below + above));
      this.#stencil[4 * i + 1] = 1 / (above * (below + above));
      this.#stencil[4 * i + 2] = above;
      this.#stencil[4 * i + 3] = below;
    }
  }

  /** The system of a block. Its `share` is set by each step. */
  systemOf(block: Block): ImplicitSystem & { share: number } {
    return {
      ...block,
      couplings: this.#couplings.subarray(4 * block.first),
      factors: this.#factors,
      share: 1,
    };
  }

  /** Sets up a step. Even and odd columns scale `variances` by their own factor. */
  prepare({ years, implicitShare, growth }: DiffusionStep, evenScale = 1, oddScale = 1): void {
    const drift = (growth - 1) / (implicitShare * growth + 1 - implicitShare);
    kernels.couple(
      this.#levels.length,
      this.#stencil.byteOffset,
      this.variances.byteOffset,
      evenScale * years,
      oddScale * years,
      drift,
      this.#couplings.byteOffset,
    );
  }

  /** What growth adds to a straight line at an `end` node, for each unit that it rises across the end cell. */
  #endGain(end: number, inward: number, growth: number): number {
    return ((growth - 1) * this.#levels[end]) / Math.abs(this.#levels[inward] - this.#levels[end]);
  }

  /** The explicit part of the prepared step. The ends move as straight lines do. */
  begin(
    system: ImplicitSystem & { share: number },
    { implicitShare, growth, discount }: DiffusionStep,
  ): void {
    const { first, nodes, width, values, couplings } = system;
    system.share = implicitShare;
    const explicitShare = 1 - implicitShare;
    kernels.stepExplicitly(
      nodes,
      width,
      couplings.byteOffset,
      explicitShare,
      discount,
      this.#endGain(first, first + 1, growth),
      this.#endGain(first + nodes - 1, first + nodes - 2, growth),
      values.byteOffset,
    );
  }

  /**
   * The whole of the prepared step, for a system of whole bands whose lanes are scaled alike. Any `walls` are
   * barriers that `direction` points to, as `kernels.stepBands` takes them.
   */
  stepBands(
    system: ImplicitSystem,
    { implicitShare, growth, discount }: DiffusionStep,
    direction = 1,
    walls?: Float64Array,
  ): void {
    const { first, nodes, width, values, couplings, factors } = system;
    kernels.factorise(nodes, couplings.byteOffset, implicitShare, direction, factors.byteOffset);
    kernels.stepBands(
      nodes,
      width,
      factors.byteOffset,
      direction,
      implicitShare,
      discount,
      this.#endGain(first, first + 1, growth),
      this.#endGain(first + nodes - 1, first + nodes - 2, growth),
      walls?.byteOffset ?? 0,
      this.#band.byteOffset,
      values.byteOffset,
    );
  }
}

/** Solves the system in place. Values are held above any `floors`, from the end that `direction` points to. */
export function sweep(system: ImplicitSystem, direction: number, floors?: Float64Array): void {
  const { nodes, width, values, couplings, share, factors } = system;
  kernels.factorise(nodes, couplings.byteOffset, share, direction, factors.byteOffset);
  kernels.stepImplicitly(
    nodes,
    width,
    factors.byteOffset,
    direction,
    floors?.byteOffset ?? 0,
    values.byteOffset,
  );
}

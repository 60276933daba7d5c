import type { Step } from './lattice.ts';
import type { Tridiagonal } from './tridiagonal.ts';
import { holdWalls, innerNodes, type Walls } from './walls.ts';

/** All that is known of a step before it is fitted to calls. */
export interface StepFrame extends Omit<Step, 'rollBack'> {
  /** 0 is explicit, 1/2 Crank-Nicolson and 1 implicit. Andersen's Θ is one less this. */
  readonly implicitShare: number;
  /** From bonds, as in Andersen's (26). */
  readonly discount: number;
  /** The relative drift over the step that makes forwards exact, as in his (30). */
  readonly drift: number;
}

/**
 * A step of the θ-scheme: (1 − θM) earlier = discount × (1 + (1 − θ)M) later. M moves from each node to its
 * neighbours at the rates `down` and `up`, which are Grimwood and Clewlow's implied coefficients.
 */
export class ThetaStep implements Step {
  readonly start: number;
  readonly end: number;
  readonly from: Float64Array;
  readonly to: Float64Array;
  readonly down: Float64Array;
  readonly up: Float64Array;
  readonly #frame: StepFrame;
  readonly #system: Tridiagonal;

  /** `variances` are a year's. The two end nodes only drift, as a straight line does. */
  constructor(frame: StepFrame, variances: Float64Array, system: Tridiagonal) {
    const { start, end, from, to, drift } = frame;
    const last = to.length - 1;
    [this.start, this.end, this.from, this.to] = [start, end, from, to];
    this.#frame = frame;
    this.#system = system;
    this.down = new Float64Array(to.length);
    this.up = new Float64Array(to.length);
    for (let i = 1; i < last; i++) {
      const fall = 1 - to[i - 1] / to[i];
      const rise = to[i + 1] / to[i] - 1;
      const variance = variances[i] * (end - start);
      this.down[i] = (variance - drift * rise) / (fall * (fall + rise));
      this.up[i] = (variance + drift * fall) / (rise * (fall + rise));
    }
    this.up[0] = (drift * to[0]) / (to[1] - to[0]);
    this.down[last] = (-drift * to[last]) / (to[last] - to[last - 1]);
  }

  /** The chance of each node at the end of the step, from those at its start: Andersen's (42). */
  rollForward(chances: Float64Array): Float64Array {
    const { down, up } = this;
    const { implicitShare } = this.#frame;
    const { below, middle, above, right } = this.#system;
    const last = chances.length - 1;
    for (let i = 0; i <= last; i++) {
      const fromBelow = i > 0 ? up[i - 1] : 0;
      const fromAbove = i < last ? down[i + 1] : 0;
      const inflow = (i > 0 ? fromBelow * chances[i - 1] : 0) + (i < last ? fromAbove * chances[i + 1] : 0);
      right[i] = chances[i] + (1 - implicitShare) * (inflow - (down[i] + up[i]) * chances[i]);
      below[i] = -implicitShare * fromBelow;
      middle[i] = 1 + implicitShare * (down[i] + up[i]);
      above[i] = -implicitShare * fromAbove;
    }
    return this.#system.solve(chances);
  }

  rollBack(values: Float64Array, walls: Walls, floors?: Float64Array): Float64Array {
    const { down, up, from } = this;
    const { implicitShare, discount } = this.#frame;
    const { below, middle, above, right } = this.#system;
    const [first, last] = innerNodes(from, walls);
    for (let i = 0; i < values.length; i++) {
      const inner = i >= first && i <= last;
      const fall = inner && i > 0 ? down[i] * (values[i - 1] - values[i]) : 0;
      const rise = inner && i < values.length - 1 ? up[i] * (values[i + 1] - values[i]) : 0;
      right[i] = discount * (values[i] + (1 - implicitShare) * (fall + rise));
      below[i] = inner ? -implicitShare * down[i] : 0;
      above[i] = inner ? -implicitShare * up[i] : 0;
      middle[i] = 1 - below[i] - above[i];
    }
    holdWalls(from, right, walls);
    if (!floors) return this.#system.solve(values);
    // The nodes that were exercised a step later are the first guess, though they have since moved.
    const slack = Math.abs(this.to[0] / from[0] - 1);
    for (let i = 0; i < values.length; i++) values[i] -= 1.001 * slack * from[i];
    return this.#system.solveWithin(values, floors.fill(-Infinity, 0, first).fill(-Infinity, last + 1));
  }
}

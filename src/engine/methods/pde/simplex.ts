import type { ImplicitSystem } from '../../kernels/diffusion.ts';
import type { ExerciseSolver } from './exercise-solver.ts';
import { pdeMethod } from './pde.ts';

// Dempster and Richards' linear programme: the least values that are above both the floors and the step's
// equations. A node's real variable, its value over its floor, is basic where the option is held; its slack
// is basic where it is exercised. The matrix is of type Z, so a real variable that has entered never leaves.

/** A slack that is negative by less than this share of the value is rounding. */
const ROUNDING = 1e-13;

/** One column's basis, and the UL factors of it: value = offset + gain × the next node's value. */
class Basis {
  readonly #system: ImplicitSystem;
  readonly #isReal: Uint8Array;
  readonly #rightSide: Float64Array;
  readonly #offsets: Float64Array;
  readonly #gains: Float64Array;
  #column = 0;

  constructor(system: ImplicitSystem) {
    const { nodes, factors } = system;
    this.#system = system;
    this.#isReal = new Uint8Array(nodes);
    [this.#rightSide, this.#offsets, this.#gains] = [0, 1, 2].map((part) =>
      factors.subarray(part * nodes, (part + 1) * nodes),
    );
  }

  /** Starts a column with every slack basic. */
  reset(column: number, floors: Float64Array): void {
    const { nodes, width, values } = this.#system;
    this.#column = column;
    this.#isReal.fill(0);
    for (let i = 1, at = width + column; i < nodes - 1; i++, at += width) {
      this.#rightSide[i] = values[at];
      values[at] = floors[at];
    }
  }

  /**
   * Walks the nodes in `direction`, and lets each one whose slack is negative enter. An entry extends the
   * factors by one row (their update (24)), which also gives the next slack without solving anything.
   */
  pivot(direction: number): void {
    const { nodes, width, values, couplings, share } = this.#system;
    const [column, isReal, rightSide, offsets, gains] = [
      this.#column,
      this.#isReal,
      this.#rightSide,
      this.#offsets,
      this.#gains,
    ];
    const behindSlot = (column & 1) + 1 - direction;
    let i = direction > 0 ? 0 : nodes - 1;
    let offset = values[i * width + column];
    let gain = 0;
    for (let done = 1; done < nodes - 1; done++) {
      i += direction;
      const behind = share * couplings[4 * i + behindSlot];
      const ahead = share * couplings[4 * i + behindSlot + 2 * direction];
      const reciprocal = 1 / (1 + ahead + behind * (1 - gain));
      offset = (rightSide[i] + behind * offset) * reciprocal;
      gain = ahead * reciprocal;
      const value = values[i * width + column];
      if (isReal[i] || offset + gain * values[(i + direction) * width + column] >= value) isReal[i] = 1;
      else {
        offset = value;
        gain = 0;
      }
      offsets[i] = offset;
      gains[i] = gain;
    }
    for (let done = 1; done < nodes - 1; done++, i -= direction) {
      values[i * width + column] = offsets[i] + gains[i] * values[(i + direction) * width + column];
    }
  }

  /** Whether no basic slack is negative. */
  isOptimal(): boolean {
    const { nodes, width, values, couplings, share } = this.#system;
    const lane = this.#column & 1;
    for (let i = 1, at = width + this.#column; i < nodes - 1; i++, at += width) {
      if (this.#isReal[i]) continue;
      const [below, above] = [share * couplings[4 * i + lane], share * couplings[4 * i + 2 + lane]];
      const pull = this.#rightSide[i] + below * values[at - width] + above * values[at + width];
      if (pull > (1 + below + above) * values[at] * (1 + ROUNDING)) return false;
    }
    return true;
  }
}

/** One walk towards the exercise region is enough where there is one boundary. A band takes one from each end. */
export const solveBySimplex: ExerciseSolver = (system, floors, side) => {
  const basis = new Basis(system);
  for (let column = 0; column < system.width; column++) {
    basis.reset(column, floors);
    let direction = side === 'high' ? 1 : -1;
    for (let walks = 0; walks < system.nodes; walks++, direction = -direction) {
      basis.pivot(direction);
      if (basis.isOptimal()) break;
    }
  }
};

export const simplex = pdeMethod(
  "Dempster and Richards' tridiagonal simplex with UL updates, on the PDE's grid",
  solveBySimplex,
);

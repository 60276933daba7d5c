import { solveBanded } from '../../kernels/banded.ts';
import { scratch } from '../../kernels/kernels.ts';

/** One part of what a fit minimises. */
export interface Term {
  /** Its cost at these coefficients, stored expiry by expiry. Given `equations`, it adds its rows to them. */
  cost(coefficients: Float64Array, equations?: NormalEquations): number;
}

const LONGEST_ROW = 12;

/**
 * The Gauss-Newton system for a step in a spline's coefficients. A row may span four knots of two expiries,
 * or two knots of three. It lives in the kernels' scratch memory.
 */
export class NormalEquations {
  readonly #expiries: number;
  readonly #knots: number;
  readonly #expiryStride: number;
  readonly #knotStride: number;
  readonly #band: number;
  readonly #matrix: Float64Array;
  readonly #vector: Float64Array;
  readonly #unknowns = new Int32Array(LONGEST_ROW);
  readonly #entries = new Float64Array(LONGEST_ROW);
  #length = 0;

  constructor(expiries: number, knots: number) {
    // The unknowns are ordered whichever way gives the narrower band.
    const byKnot = 3 * expiries + 1;
    const byExpiry = 2 * knots + 1;
    this.#expiries = expiries;
    this.#knots = knots;
    this.#band = Math.min(byKnot, byExpiry);
    this.#expiryStride = byKnot < byExpiry ? 1 : knots;
    this.#knotStride = byKnot < byExpiry ? expiries : 1;
    this.#matrix = scratch(expiries * knots * (this.#band + 1));
    this.#vector = scratch(expiries * knots);
  }

  clear(): void {
    this.#matrix.fill(0);
    this.#vector.fill(0);
  }

  /** Adds to the open row its derivative in one coefficient, which it must not hold already. */
  put(expiry: number, knot: number, derivative: number): void {
    this.#unknowns[this.#length] = expiry * this.#expiryStride + knot * this.#knotStride;
    this.#entries[this.#length++] = derivative;
  }

  /** Closes the row, given the first and second derivatives of the cost in the row's value. */
  close(slope: number, curvature: number): void {
    const unknowns = this.#unknowns;
    const entries = this.#entries;
    const matrix = this.#matrix;
    const band = this.#band;
    for (let a = 0; a < this.#length; a++) {
      const i = unknowns[a];
      const scaled = curvature * entries[a];
      this.#vector[i] -= slope * entries[a];
      for (let b = 0; b <= a; b++) {
        const j = unknowns[b];
        matrix[i < j ? (j + 1) * band + i : (i + 1) * band + j] += scaled * entries[b];
      }
    }
    this.#length = 0;
  }

  /** Writes the step, expiry by expiry. `ridge` inflates the diagonal by that share. False if singular. */
  solve(step: Float64Array, ridge: number): boolean {
    const size = this.#vector.length;
    for (let i = 0; i < size; i++) this.#matrix[(i + 1) * this.#band + i] *= 1 + ridge;
    if (!solveBanded(size, this.#band, this.#matrix, this.#vector)) return false;
    for (let i = 0; i < this.#expiries; i++)
      for (let j = 0; j < this.#knots; j++)
        step[i * this.#knots + j] = this.#vector[i * this.#expiryStride + j * this.#knotStride];
    return true;
  }
}

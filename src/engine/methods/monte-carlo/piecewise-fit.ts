import { solveBanded } from '../../kernels/banded.ts';
import { scratch, withScratch } from '../../kernels/kernels.ts';
import { median } from '../../math/collections.ts';
import { clamp } from '../../math/interpolation.ts';

/** Observations of a `target` at points (x, y). Each `noise` has a mean of zero, and explains part of the target. */
export interface Sample {
  count: number;
  readonly x: Float64Array;
  /** Absent where the target depends on x alone. */
  readonly y: Float64Array | undefined;
  readonly noise: Float64Array;
  readonly target: Float64Array;
}

const POINTS_PER_CELL = 500;
const LEAST_POINTS = 30;
const SCOUTED_POINTS = 256;
const RIDGE = 1e-9;
/** Whether each halving of a plane splits it by y. */
const SPLITS_BY_Y = [false, false, true, false, true];

/**
 * A least-squares quadratic in each of some equally populated cells. Unlike one polynomial of high degree, it
 * follows a sharp bend without being thrown by the tails.
 */
export class PiecewiseFit {
  readonly #depth: number;
  readonly #isPlanar: boolean;
  readonly #terms: number;
  /** A heap of medians: node i has the halves 2i and 2i + 1. */
  readonly #splits: Float64Array;
  readonly #centres: Float64Array;
  readonly #coefficients: Float64Array;

  constructor(sample: Sample) {
    this.#isPlanar = sample.y !== undefined;
    this.#terms = this.#isPlanar ? 6 : 3;
    this.#depth = clamp(Math.floor(Math.log2(sample.count / POINTS_PER_CELL)), 0, this.#isPlanar ? 5 : 3);
    const cells = 2 ** this.#depth;
    this.#splits = new Float64Array(cells);
    this.#centres = new Float64Array(2 * cells);
    this.#coefficients = new Float64Array(6 * cells);
    const scouts = Math.min(sample.count, SCOUTED_POINTS * (this.#isPlanar ? 2 : 1));
    this.#split(
      sample,
      Array.from({ length: scouts }, (_, i) => i),
      1,
      0,
    );
    withScratch(() => this.#fit(sample, cells));
  }

  /** NaN where there were too few points to tell. */
  at(x: number, y: number): number {
    const cell = this.#cellOf(x, y);
    const [c, at] = [this.#coefficients, 6 * cell];
    const u = x - this.#centres[2 * cell];
    const v = y - this.#centres[2 * cell + 1];
    return c[at] + u * (c[at + 1] + u * c[at + 2]) + v * (c[at + 3] + u * c[at + 4] + v * c[at + 5]);
  }

  #cellOf(x: number, y: number): number {
    let node = 1;
    for (let level = 0; level < this.#depth; level++) {
      node = 2 * node + Number((this.#isPlanar && SPLITS_BY_Y[level] ? y : x) >= this.#splits[node]);
    }
    return node - this.#splits.length;
  }

  #split(sample: Sample, points: number[], node: number, level: number): void {
    const { x, y } = sample;
    const middle = (values: Float64Array | undefined): number =>
      (values && median(points.map((i) => values[i]))) || 0;
    if (level === this.#depth)
      return this.#centres.set([middle(x), middle(y)], 2 * (node - this.#splits.length));
    const values = y && SPLITS_BY_Y[level] ? y : x;
    const split = (this.#splits[node] = middle(values));
    this.#split(
      sample,
      points.filter((i) => values[i] < split),
      2 * node,
      level + 1,
    );
    this.#split(
      sample,
      points.filter((i) => values[i] >= split),
      2 * node + 1,
      level + 1,
    );
  }

  #fit({ count, x, y, noise, target }: Sample, cells: number): void {
    const size = this.#terms + 2;
    const matrices = scratch(cells * size * size);
    const vectors = scratch(cells * size);
    const basis = new Float64Array(8).fill(1);
    for (let i = 0; i < count; i++) {
      const cell = this.#cellOf(x[i], y ? y[i] : 0);
      const u = (basis[1] = x[i] - this.#centres[2 * cell]);
      basis[2] = u * u;
      if (y) {
        const v = (basis[3] = y[i] - this.#centres[2 * cell + 1]);
        basis[4] = u * v;
        basis[5] = v * v;
      }
      basis[size - 2] = noise[i];
      basis[size - 1] = noise[i] * u;
      for (let row = 0; row < size; row++) {
        const weight = basis[row];
        const at = cell * size * size + (row + 1) * (size - 1);
        for (let column = 0; column <= row; column++) matrices[at + column] += weight * basis[column];
        vectors[cell * size + row] += weight * target[i];
      }
    }
    for (let cell = 0; cell < cells; cell++) {
      const [matrix, vector] = [matrices.subarray(cell * size * size), vectors.subarray(cell * size)];
      const isPopulated = matrix[size - 1] >= LEAST_POINTS;
      // The ridge takes out a term that is constant within the cell, or repeats another.
      for (let row = 0, at = size - 1; row < size; row++, at += size)
        matrix[at] += RIDGE * matrix[at] + 1e-24;
      const solved = isPopulated && solveBanded(size, size - 1, matrix, vector);
      this.#coefficients.set(solved ? vector.subarray(0, this.#terms) : [NaN], 6 * cell);
    }
  }
}

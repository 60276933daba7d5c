import { kernels, scratch, scratchCopy, withScratch } from './kernels.ts';

// Functions of every number in a row, in place. They agree with the scalar ones to about 1e-13.

/** A function of one number, which may know a quicker way to replace each number in a row with its value. */
export interface RowFunction {
  (x: number): number;
  readonly overRow?: (row: Float64Array) => void;
}

export function withRows(single: (x: number) => number, overRow: (row: Float64Array) => void): RowFunction {
  return Object.assign(single, { overRow });
}

export function applyToRow(apply: RowFunction, row: Float64Array): Float64Array {
  if (apply.overRow) apply.overRow(row);
  else for (let i = 0; i < row.length; i++) row[i] = apply(row[i]);
  return row;
}

function inKernel(row: Float64Array, run: (pairs: number, address: number) => void): void {
  withScratch(() => {
    const copy = scratchCopy(row);
    run(Math.ceil(row.length / 2), copy.byteOffset);
    row.set(copy);
  });
}

/** For positive numbers. */
export function takeLogs(row: Float64Array): void {
  inKernel(row, (pairs, address) => kernels.takeLogarithms(pairs, address));
}

export function takeExponentials(row: Float64Array): void {
  inKernel(row, (pairs, address) => kernels.exponentiate(pairs, address, address));
}

/** Coefficient j of a spline stands where asinh(x / scale) is `start` + j × `step`. */
export interface Stretch {
  readonly scale: number;
  readonly start: number;
  readonly step: number;
}

/** The spline is level from this far beyond its first and last coefficients. */
const MARGIN = 1;

/** As `bSplineValue` does, at each number's stretched position. */
export function takeSplineValues(
  { scale, start, step }: Stretch,
  coefficients: Float64Array,
  row: Float64Array,
): void {
  inKernel(row, (pairs, address) => {
    const last = coefficients.length - 1;
    const lastPosition = last + 2 * MARGIN;
    const padded = scratch(lastPosition + 4);
    padded.fill(coefficients[0], 0, MARGIN + 1).fill(coefficients[last], MARGIN + 1 + last);
    padded.set(coefficients, MARGIN + 1);
    kernels.evaluateSpline(
      pairs,
      scale,
      start - MARGIN * step,
      step,
      lastPosition,
      padded.byteOffset,
      address,
    );
  });
}

import { kernels, uncleared, withScratch } from './kernels.ts';

/** The rows that `kernels.solveBanded` factorises together. */
const PANEL = 8;

/**
 * Solves a symmetric system in scratch memory, in place. Entry (i, j), for i − band ≤ j ≤ i, is at
 * (i + 1) × band + j. False if it is not positive definite.
 */
export function solveBanded(size: number, band: number, matrix: Float64Array, vector: Float64Array): boolean {
  return withScratch(() => {
    const work = uncleared(PANEL * (band + PANEL));
    return kernels.solveBanded(size, band, matrix.byteOffset, vector.byteOffset, work.byteOffset) === 1;
  });
}

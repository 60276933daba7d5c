import { add, at, get, getPair, mulAdd, set, splat, total } from './lanes';

export function dot(a: usize, b: usize, count: i32): f64 {
  let first = splat(0);
  let second = splat(0);
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    first = mulAdd(getPair(a, i), getPair(b, i), first);
    second = mulAdd(getPair(a, i + 2), getPair(b, i + 2), second);
  }
  let sum = total(add(first, second));
  for (; i < count; i++) sum += get(a, i) * get(b, i);
  return sum;
}

/**
 * Solves a symmetric positive definite banded system in place, by Cholesky's method.
 * Entry (i, j), for i − band ≤ j ≤ i, is at (i + 1) × band + j. Returns false if it is not positive definite.
 */
export function solveBanded(size: i32, band: i32, matrix: usize, vector: usize): bool {
  for (let i = 0; i < size; i++) {
    const row = at(matrix, (i + 1) * band);
    const first = max(0, i - band);
    for (let j = first; j < i; j++) {
      const above = at(matrix, (j + 1) * band);
      set(row, j, (get(row, j) - dot(at(row, first), at(above, first), j - first)) * get(above, j));
    }
    const pivot = get(row, i) - dot(at(row, first), at(row, first), i - first);
    if (!(pivot > 0)) return false;
    // The diagonal is kept as its reciprocal.
    set(row, i, 1 / Math.sqrt(pivot));
    set(vector, i, (get(vector, i) - dot(at(row, first), at(vector, first), i - first)) * get(row, i));
  }
  for (let i = size - 1; i >= 0; i--) {
    const row = at(matrix, (i + 1) * band);
    const value = get(vector, i) * get(row, i);
    set(vector, i, value);
    for (let j = max(0, i - band); j < i; j++) set(vector, j, get(vector, j) - get(row, j) * value);
  }
  return true;
}

/** Solves a small square system in place, without pivoting: for matrices that are close to triangular. */
export function solveDense(size: i32, matrix: usize, vector: usize): void {
  for (let i = 0; i < size; i++) {
    const pivotRow = at(matrix, i * size);
    const reciprocal = 1 / get(pivotRow, i);
    set(pivotRow, i, reciprocal);
    for (let k = i + 1; k < size; k++) {
      const row = at(matrix, k * size);
      const factor = get(row, i) * reciprocal;
      for (let j = i + 1; j < size; j++) set(row, j, get(row, j) - factor * get(pivotRow, j));
      set(vector, k, get(vector, k) - factor * get(vector, i));
    }
  }
  for (let i = size - 1; i >= 0; i--) {
    const row = at(matrix, i * size);
    set(vector, i, (get(vector, i) - dot(at(row, i + 1), at(vector, i + 1), size - i - 1)) * get(row, i));
  }
}

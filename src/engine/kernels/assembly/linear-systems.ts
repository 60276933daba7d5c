import { add, at, get, getPair, getSplat, mul, mulAdd, set, setPair, splat, sub, total } from './lanes';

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

/** The rows that are factorised together. A panel holds them side by side, column after column. */
const PANEL: i32 = 8;

/** Takes off a panel's `column` its products with a finished `row`, over the columns before, and scales it. */
function reduceColumn(panel: usize, column: usize, row: usize, scale: v128): void {
  let a = getPair(column, 0);
  let b = getPair(column, 2);
  let c = getPair(column, 4);
  let d = getPair(column, 6);
  for (; panel < column; panel = at(panel, PANEL), row = at(row, 1)) {
    const entry = getSplat(row, 0);
    a = sub(a, mul(entry, getPair(panel, 0)));
    b = sub(b, mul(entry, getPair(panel, 2)));
    c = sub(c, mul(entry, getPair(panel, 4)));
    d = sub(d, mul(entry, getPair(panel, 6)));
  }
  setPair(column, 0, mul(a, scale));
  setPair(column, 2, mul(b, scale));
  setPair(column, 4, mul(c, scale));
  setPair(column, 6, mul(d, scale));
}

/** Factorises the rows from `top` until `end`, given those above. The diagonal is kept as its reciprocal. */
function factorisePanel(top: i32, end: i32, band: i32, matrix: usize, panel: usize): bool {
  const left = max(0, top - band);
  for (let i = 0; i < PANEL * (end - left); i += 2) setPair(panel, i, splat(0));
  for (let i = top; i < end; i++)
    for (let j = max(0, i - band); j < i; j++)
      set(panel, PANEL * (j - left) + i - top, get(matrix, (i + 1) * band + j));

  for (let i = left; i < end; i++) {
    const row = at(matrix, (i + 1) * band);
    const first = max(left, i - band);
    if (i >= top) {
      for (let j = first; j < i; j++) set(row, j, get(panel, PANEL * (j - left) + i - top));
      const pivot = get(row, i) - dot(at(row, first), at(row, first), i - first);
      if (!(pivot > 0)) return false;
      set(row, i, 1 / Math.sqrt(pivot));
    }
    reduceColumn(
      at(panel, PANEL * (first - left)),
      at(panel, PANEL * (i - left)),
      at(row, first),
      getSplat(row, i),
    );
  }
  return true;
}

/** Cholesky's method, as `banded.ts` describes it. `work` has room for one panel. */
export function solveBanded(size: i32, band: i32, matrix: usize, vector: usize, work: usize): bool {
  for (let top = 0; top < size; top += PANEL)
    if (!factorisePanel(top, min(top + PANEL, size), band, matrix, work)) return false;
  for (let i = 0; i < size; i++) {
    const row = at(matrix, (i + 1) * band);
    const first = max(0, i - band);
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

import { add, div, getPair, larger, mul, mulAdd, setPair, splat, sub } from './lanes';

/**
 * Solves the implicit part of a θ-scheme step above `floors`, by projected over-relaxation of the odd nodes and
 * then the even ones. `rows` is room for six numbers a node. Returns false if `mostSweeps` are not enough.
 */
export function relaxProjected(
  nodes: i32,
  width: i32,
  couplings: usize,
  share: f64,
  relaxation: f64,
  tolerance: f64,
  mostSweeps: i32,
  rows: usize,
  floors: usize,
  values: usize,
): bool {
  for (let column = 0; column < width; column += 2) {
    // The ends count too: they may be all that is not zero.
    const ends = add(
      f64x2.abs(getPair(values, column)),
      f64x2.abs(getPair(values, (nodes - 1) * width + column)),
    );
    let mean = mul(ends, splat(1 / f64(nodes)));
    for (let i = 1; i < nodes - 1; i++) {
      const below = mul(splat(share), getPair(couplings, 4 * i));
      const above = mul(splat(share), getPair(couplings, 4 * i + 2));
      const weight = div(splat(relaxation), add(splat(1), add(below, above)));
      const rightSide = getPair(values, i * width + column);
      setPair(rows, 6 * i, mul(weight, rightSide));
      setPair(rows, 6 * i + 2, mul(weight, below));
      setPair(rows, 6 * i + 4, mul(weight, above));
      mean = mulAdd(f64x2.abs(rightSide), splat(1 / f64(nodes)), mean);
    }
    // Far up the grid a call can be worth any amount, which must not loosen the test where it is small.
    const unit = f64x2.pmin(mean, splat(1));
    let sweeps = 0;
    let moving: v128;
    do {
      if (++sweeps > mostSweeps) return false;
      moving = splat(0);
      for (let first = 1; first <= 2; first++) {
        for (let i = first; i < nodes - 1; i += 2) {
          const index = i * width + column;
          const old = getPair(values, index);
          const pull = mulAdd(
            getPair(rows, 6 * i + 2),
            getPair(values, index - width),
            mul(getPair(rows, 6 * i + 4), getPair(values, index + width)),
          );
          const relaxed = add(pull, mulAdd(old, splat(1 - relaxation), getPair(rows, 6 * i)));
          const value = larger(relaxed, getPair(floors, index));
          setPair(values, index, value);
          const allowed = mulAdd(add(value, unit), splat(tolerance), splat(1e-100));
          moving = v128.or(moving, f64x2.gt(f64x2.abs(sub(value, old)), allowed));
        }
      }
    } while (v128.any_true(moving));
  }
  return true;
}

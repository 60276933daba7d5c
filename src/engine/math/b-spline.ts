import { clamp, type Numbers } from './interpolation.ts';

// The uniform cubic B-spline. Coefficient j belongs to position j, and the end ones repeat outwards,
// so the curve levels off smoothly.

export function bSplineValue(coefficients: Numbers, position: number): number {
  const last = coefficients.length - 1;
  const cell = Math.floor(clamp(position, -1, last + 1));
  const t = clamp(position - cell, 0, 1);
  const s = 1 - t;
  return (
    (s * s * s * coefficients[clamp(cell - 1, 0, last)] +
      (4 + t * t * (3 * t - 6)) * coefficients[clamp(cell, 0, last)] +
      (4 + s * s * (3 * s - 6)) * coefficients[clamp(cell + 1, 0, last)] +
      t * t * t * coefficients[clamp(cell + 2, 0, last)]) /
    6
  );
}

/** The weights of four neighbouring coefficients, from `first`, in the value and its two derivatives. */
export interface BSplineBasis {
  readonly first: number;
  readonly value: Float64Array;
  readonly slope: Float64Array;
  readonly bend: Float64Array;
}

export function bSplineBasis(count: number, position: number): BSplineBasis {
  const cell = Math.floor(position);
  const t = position - cell;
  const s = 1 - t;
  const first = clamp(cell - 1, 0, count - 4);
  const gather = (weights: readonly number[]): Float64Array => {
    const gathered = new Float64Array(4);
    for (let j = 0; j < 4; j++) gathered[clamp(cell - 1 + j, 0, count - 1) - first] += weights[j];
    return gathered;
  };
  return {
    first,
    value: gather([
      (s * s * s) / 6,
      (4 + t * t * (3 * t - 6)) / 6,
      (4 + s * s * (3 * s - 6)) / 6,
      (t * t * t) / 6,
    ]),
    slope: gather([(-s * s) / 2, t * (1.5 * t - 2), s * (2 - 1.5 * s), (t * t) / 2]),
    bend: gather([s, 3 * t - 2, 3 * s - 2, t]),
  };
}

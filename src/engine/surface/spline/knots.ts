import type { Stretch } from '../../kernels/rows.ts';
import { quickAsinh } from '../../math/asinh.ts';
import { bSplineBasis } from '../../math/b-spline.ts';
import type { Numbers } from '../../math/interpolation.ts';

/** Knots evenly spaced in asinh(moneyness / scale): close together at the money, far apart in the wings. */
export interface Knots extends Stretch {
  readonly count: number;
}

export function knotsCovering(low: number, high: number, scale: number, step: number): Knots {
  const first = Math.floor(Math.asinh(low / scale) / step);
  const last = Math.ceil(Math.asinh(high / scale) / step);
  return { scale, start: first * step, step, count: last - first + 1 };
}

/** Knot j is at position j. */
export function positionOf({ scale, start, step }: Stretch, moneyness: number): number {
  return (quickAsinh(moneyness / scale) - start) / step;
}

export function moneynessAt({ scale, start, step }: Knots, position: number): number {
  return scale * Math.sinh(start + step * position);
}

/** For each of some points, the weights of four coefficients in the spline and its derivatives in moneyness. */
export interface Samples {
  readonly moneyness: Float64Array;
  readonly first: Int32Array;
  readonly value: Float64Array;
  readonly slope: Float64Array;
  readonly bend: Float64Array;
}

export function samplesAt(knots: Knots, points: Numbers): Samples {
  const moneyness = Float64Array.from(points);
  const first = new Int32Array(points.length);
  const [value, slope, bend] = [0, 1, 2].map(() => new Float64Array(4 * points.length));
  moneyness.forEach((k, point) => {
    const basis = bSplineBasis(knots.count, positionOf(knots, k));
    const square = k * k + knots.scale ** 2;
    const rate = 1 / (knots.step * Math.sqrt(square));
    first[point] = basis.first;
    for (let j = 0; j < 4; j++) {
      value[4 * point + j] = basis.value[j];
      slope[4 * point + j] = basis.slope[j] * rate;
      bend[4 * point + j] = (basis.bend[j] * rate - (basis.slope[j] * k) / square) * rate;
    }
  });
  return { moneyness, first, value, slope, bend };
}

/** One point's weights, applied to the coefficients that begin at `offset`. */
export function weigh(
  weights: Float64Array,
  point: number,
  coefficients: Float64Array,
  offset: number,
): number {
  const at = 4 * point;
  return (
    weights[at] * coefficients[offset] +
    weights[at + 1] * coefficients[offset + 1] +
    weights[at + 2] * coefficients[offset + 2] +
    weights[at + 3] * coefficients[offset + 3]
  );
}

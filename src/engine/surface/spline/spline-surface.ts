import { takeSplineValues, withRows } from '../../kernels/rows.ts';
import type { Carry } from '../../market/carry.ts';
import type { SplineData } from '../../market/market-data.ts';
import { bSplineValue } from '../../math/b-spline.ts';
import { countAtOrBelow } from '../../math/interpolation.ts';
import type { Surface } from '../surface.ts';
import { varianceSurface, type InYears, type VarianceSmile } from '../variance-surface.ts';
import { positionOf } from './knots.ts';

export type Spline = InYears<SplineData>;

/**
 * Total variance is linear in time at each moneyness, from zero today. After the last expiry,
 * every strike gains variance at that expiry's at-the-money rate, so the smile flattens.
 */
export function splineVariances(spline: Spline, years: number): VarianceSmile {
  const { expiries, variances } = spline;
  const passed = countAtOrBelow(expiries, years);
  const before = variances[passed - 1] as readonly number[] | undefined;
  const since = expiries[passed - 1] ?? 0;
  const coefficients = new Float64Array(variances[0].length);
  if (before && passed === expiries.length) {
    const gain = bSplineValue(before, positionOf(spline, 0)) * (years / since - 1);
    for (let j = 0; j < coefficients.length; j++) coefficients[j] = before[j] + gain;
  } else {
    const after = variances[passed];
    const share = (years - since) / (expiries[passed] - since);
    for (let j = 0; j < coefficients.length; j++)
      coefficients[j] = share * after[j] + (before ? (1 - share) * before[j] : 0);
  }
  const knots = { scale: spline.scale, start: spline.start, step: spline.step };
  return withRows(
    (moneyness) => bSplineValue(coefficients, positionOf(knots, moneyness)),
    (row) => takeSplineValues(knots, coefficients, row),
  );
}

export function splineSurface(spline: Spline, spot: number, carry: Carry): Surface {
  return varianceSurface((years) => splineVariances(spline, years), spline.expiries, spot, carry);
}

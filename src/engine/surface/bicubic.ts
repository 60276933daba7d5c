import type { BicubicData } from '../market/market-data.ts';
import { naturalSpline } from '../math/natural-spline.ts';
import type { Surface } from './surface.ts';
import type { InYears } from './variance-surface.ts';

/** A spline can swing below zero between its nodes. */
const LEAST_VOL = 0.005;

/** Dempster and Richards' interpolation: a spline in time for each strike, then one across the strikes. */
export function bicubicSurface({ expiries, strikes, vols }: InYears<BicubicData>): Surface {
  const byStrike = strikes.map((_, j) =>
    naturalSpline(
      expiries,
      vols.map((row) => row[j]),
    ),
  );
  return {
    breaks: expiries,
    smile(years) {
      const across = naturalSpline(
        strikes,
        byStrike.map((inTime) => inTime(years)),
      );
      return (strike) => Math.max(across(strike), LEAST_VOL);
    },
  };
}

import { InputError } from '../input-error.ts';
import type { Carry } from '../market/carry.ts';
import { SAME_INSTANT, yearsFrom, type Time } from '../market/dates.ts';
import type { GridData, SplineData, VolData } from '../market/market-data.ts';
import { describeMoves, gridSlices, movedPoints, type MovedPoint } from './grid.ts';
import { findQuoteArbitrage } from './quote-arbitrage.ts';
import { sabrSurface } from './sabr.ts';
import { matchPoints } from './spline/match-points.ts';
import { splineSurface } from './spline/spline-surface.ts';
import { flatSurface, type Surface } from './surface.ts';

export interface BuiltSurface {
  readonly surface: Surface;
  readonly warnings: readonly string[];
  /** The points of a grid that were moved to remove arbitrage, furthest first. */
  readonly moved?: readonly MovedPoint[];
}

function fromGrid(grid: GridData, spot: number, carry: Carry, asOf: string): BuiltSurface {
  const { slices, warnings } = gridSlices(grid, spot, carry, asOf);
  const { vol } = slices[0].quotes[0];
  if (slices.every(({ quotes }) => quotes.every((point) => point.vol === vol)))
    return { surface: flatSurface(vol), warnings };

  const surface = splineSurface(matchPoints(slices), spot, carry);
  const moved = movedPoints(slices, surface);
  if (moved.length > 0) {
    const kinds = findQuoteArbitrage(slices);
    const fault = kinds.length > 0 ? `has ${kinds.join(' and ')} arbitrage` : 'is on the verge of arbitrage';
    warnings.push(`the volatility grid ${fault}, which was repaired by moving ${describeMoves(moved)}.`);
  }
  return { surface, warnings, moved };
}

/** The years of a fitted form's expiries. */
function risingYears(expiries: readonly Time[], asOf: string): number[] {
  const years = expiries.map((expiry) => yearsFrom(asOf, expiry));
  const fault = years.findIndex((time, i) => time - (years[i - 1] ?? 0) <= SAME_INSTANT);
  if (years.length === 0 || fault >= 0)
    throw new InputError(
      `the expiries must rise, and come after ${asOf}. Correct them, or fit the quotes again.`,
    );
  return years;
}

function fromSpline(data: SplineData, spot: number, carry: Carry, asOf: string): BuiltSurface {
  const { variances } = data;
  const expiries = risingYears(data.expiries, asOf);
  const isSound = (row: readonly number[]): boolean =>
    row.length > 0 && row.length === variances[0].length && row.every((variance) => variance > 0);
  if (variances.length !== expiries.length || !variances.every(isSound))
    throw new InputError(
      'the spline needs one row of positive variances for each expiry, all of one length. Fit the quotes again.',
    );
  return { surface: splineSurface({ ...data, expiries }, spot, carry), warnings: [] };
}

export function buildSurface(vol: VolData, spot: number, carry: Carry, asOf: string): BuiltSurface {
  if (typeof vol === 'number') return { surface: flatSurface(vol), warnings: [] };
  if ('sabr' in vol) return { surface: sabrSurface(vol.sabr, spot, carry), warnings: [] };
  if ('spline' in vol) return fromSpline(vol.spline, spot, carry, asOf);
  return fromGrid(vol, spot, carry, asOf);
}

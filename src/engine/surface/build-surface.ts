import { demand } from '../input-error.ts';
import type { Carry } from '../market/carry.ts';
import { SAME_INSTANT, yearsFrom, type Time } from '../market/dates.ts';
import type { GridData, VolData } from '../market/market-data.ts';
import { bicubicSurface } from './bicubic.ts';
import { essviSurface } from './essvi.ts';
import { describeMoves, gridSlices, movedPoints, type MovedPoint } from './grid.ts';
import { findQuoteArbitrage } from './quote-arbitrage.ts';
import { sabrSlicesSurface, sabrSurface } from './sabr.ts';
import { matchPoints } from './spline/match-points.ts';
import { splineSurface } from './spline/spline-surface.ts';
import { flatSurface, type Surface } from './surface.ts';
import { thinPlateSurface } from './thin-plate.ts';
import type { InYears } from './variance-surface.ts';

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
    const fault =
      kinds.length > 0
        ? `has ${kinds.join(' and ')} arbitrage`
        : 'is too jagged for a smooth surface without arbitrage';
    warnings.push(`the volatility grid ${fault}, which was repaired by moving ${describeMoves(moved)}.`);
  }
  return { surface, warnings, moved };
}

/** Resolves a fitted form's expiries, once it is known to have a row of each of `tables` for each. */
function inYears<Form extends { readonly expiries: readonly Time[] }>(
  form: Form,
  asOf: string,
  ...tables: (readonly unknown[])[]
): InYears<Form> {
  const expiries = form.expiries.map((expiry) => yearsFrom(asOf, expiry));
  demandOfFit(
    expiries.length > 0 && expiries.every((time, i) => time - (expiries[i - 1] ?? 0) > SAME_INSTANT),
    `the expiries must rise, and come after ${asOf}`,
  );
  demandOfFit(
    tables.every(({ length }) => length === expiries.length),
    'there must be one row for each expiry',
  );
  return { ...form, expiries };
}

function demandOfFit(holds: boolean, rule: string): void {
  demand(holds, `${rule}. Correct that, or fit the quotes again.`);
}

function fromForm(
  vol: Exclude<VolData, number | GridData>,
  spot: number,
  carry: Carry,
  asOf: string,
): Surface {
  if ('sabr' in vol) return sabrSurface(vol.sabr, spot, carry);
  if ('sabrSlices' in vol)
    return sabrSlicesSurface(inYears(vol.sabrSlices, asOf, vol.sabrSlices.smiles), spot, carry);
  if ('essvi' in vol) return essviSurface(inYears(vol.essvi, asOf, vol.essvi.smiles), spot, carry);
  if ('bicubic' in vol) {
    const { strikes, vols } = vol.bicubic;
    demandOfFit(
      strikes.every((strike, j) => strike > (strikes[j - 1] ?? 0)),
      'the strikes must rise',
    );
    demandOfFit(
      vols.every(({ length }) => length === strikes.length),
      'each row must have a volatility for each strike',
    );
    return bicubicSurface(inYears(vol.bicubic, asOf, vols));
  }
  if ('thinPlate' in vol) {
    const { centres, loads } = vol.thinPlate;
    const form = inYears(vol.thinPlate, asOf, centres, loads);
    demandOfFit(
      centres.every(({ length }, i) => length === loads[i].length),
      'each centre must have one load',
    );
    return thinPlateSurface(form, spot, carry);
  }
  const { variances } = vol.spline;
  demandOfFit(
    variances.every(
      (row) => row.length > 0 && row.length === variances[0].length && row.every((each) => each > 0),
    ),
    'the rows of variances must be positive, and of one length',
  );
  return splineSurface(inYears(vol.spline, asOf, variances), spot, carry);
}

export function buildSurface(vol: VolData, spot: number, carry: Carry, asOf: string): BuiltSurface {
  if (typeof vol === 'number') return { surface: flatSurface(vol), warnings: [] };
  if ('vols' in vol) return fromGrid(vol, spot, carry, asOf);
  return { surface: fromForm(vol, spot, carry, asOf), warnings: [] };
}

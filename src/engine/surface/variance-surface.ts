import { applyToRow, type RowFunction, takeLogs, withRows } from '../kernels/rows.ts';
import type { Carry } from '../market/carry.ts';
import { SAME_INSTANT } from '../market/dates.ts';
import { RecentCache } from '../recent-cache.ts';
import type { Smile, Surface } from './surface.ts';

/** A fitted form with its expiries resolved to years. */
export type InYears<Form> = Omit<Form, 'expiries'> & { readonly expiries: readonly number[] };

/** Total variance, volatility² × years, by log-moneyness. */
export type VarianceSmile = RowFunction;

/**
 * ln(strike / forward). Cash dividends are added to the strike rather than taken off the forward,
 * so that an option keeps its moneyness across an ex-date.
 */
export function logMoneyness(spot: number, carry: Carry, years: number): RowFunction {
  const drag = carry.dividendDrag(years);
  const reciprocal = 1 / (spot * carry.growth(years));
  return withRows(
    (strike) => Math.log((strike + drag) * reciprocal),
    (row) => {
      for (let i = 0; i < row.length; i++) row[i] = (row[i] + drag) * reciprocal;
      takeLogs(row);
    },
  );
}

/** The surface of a model that is stated in total variance and log-moneyness. */
export function varianceSurface(
  variancesAt: (years: number) => VarianceSmile,
  breaks: readonly number[],
  spot: number,
  carry: Carry,
): Surface {
  const smileAt = (years: number): Smile => {
    const time = Math.max(years, SAME_INSTANT);
    const variance = variancesAt(time);
    const moneyness = logMoneyness(spot, carry, time);
    return withRows(
      (strike) => Math.sqrt(variance(moneyness(strike)) / time),
      (row) => {
        applyToRow(variance, applyToRow(moneyness, row));
        for (let i = 0; i < row.length; i++) row[i] = Math.sqrt(row[i] / time);
      },
    );
  };
  // Every spot of a grid asks again for the same expiries.
  const recent = new RecentCache<number, Smile>(48);
  return { breaks, smile: (years) => recent.obtain(years, () => smileAt(years)) };
}

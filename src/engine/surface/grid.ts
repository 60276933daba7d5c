import { InputError } from '../input-error.ts';
import type { Carry } from '../market/carry.ts';
import { SAME_INSTANT, yearsFrom, type Time } from '../market/dates.ts';
import type { GridData } from '../market/market-data.ts';
import { inPercent } from '../math/decimals.ts';
import type { Surface } from './surface.ts';
import type { ListedPoint, Slice } from './variance-quotes.ts';
import { logMoneyness } from './variance-surface.ts';

/** A volatility that was changed to remove arbitrage. */
export interface MovedPoint {
  readonly expiry: Time;
  readonly strike: number;
  readonly from: number;
  readonly to: number;
}

/** A hundredth of a basis point. */
const UNMOVED = 1e-6;

function checkShape({ expiries, strikes, vols }: GridData): void {
  if (vols.length !== expiries.length)
    throw new InputError(
      `the grid has ${expiries.length} expiries but ${vols.length} rows of vols. Give one row for each expiry.`,
    );
  vols.forEach((row, i) => {
    if (row.length !== strikes.length)
      throw new InputError(
        `vols[${i}] has ${row.length} values for ${strikes.length} strikes. Write null for a gap.`,
      );
    const bad = row.findIndex((vol) => vol !== null && !(vol > 0 && vol < Infinity));
    if (bad >= 0)
      throw new InputError(`vols[${i}][${bad}] is ${row[bad]}. Write a positive decimal, or null for a gap.`);
  });
  strikes.forEach((strike, j) => {
    if (!(strike > 0)) throw new InputError(`strikes[${j}] is ${strike}. A strike must be positive.`);
    if (strikes.indexOf(strike) < j) throw new InputError(`the grid has strike ${strike} twice. Keep one.`);
  });
}

/** A grid's live points, by rising expiry and strike. */
export function gridSlices(
  grid: GridData,
  spot: number,
  carry: Carry,
  asOf: string,
): { slices: Slice<ListedPoint>[]; warnings: string[] } {
  checkShape(grid);
  const warnings: string[] = [];
  const slices = grid.expiries.flatMap((expiry, i) => {
    const years = yearsFrom(asOf, expiry);
    if (years <= SAME_INSTANT) {
      warnings.push(`the grid's expiry ${expiry} is not after ${asOf}, so its row is left out.`);
      return [];
    }
    const moneynessOf = logMoneyness(spot, carry, years);
    const quotes = grid.strikes.flatMap((strike, j) => {
      const vol = grid.vols[i][j];
      if (vol === null) return [];
      const variance = vol * vol * years;
      return { expiry, strike, vol, moneyness: moneynessOf(strike), bid: variance, ask: variance };
    });
    return quotes.length > 0 ? { years, quotes: quotes.sort((a, b) => a.strike - b.strike) } : [];
  });
  if (slices.length === 0)
    throw new InputError(`the grid has no volatility that expires after ${asOf}. Give it at least one.`);
  slices.sort((a, b) => a.years - b.years);
  const twin = slices.find(({ years }, i) => i > 0 && years - slices[i - 1].years <= SAME_INSTANT);
  if (twin) throw new InputError(`the grid has expiry ${twin.quotes[0].expiry} twice. Keep one.`);
  return { slices, warnings };
}

/** The points that a surface does not pass through, furthest first. */
export function movedPoints(slices: readonly Slice<ListedPoint>[], surface: Surface): MovedPoint[] {
  return slices
    .flatMap(({ years, quotes }) => {
      const smile = surface.smile(years);
      return quotes.map(({ expiry, strike, vol }) => ({ expiry, strike, from: vol, to: smile(strike) }));
    })
    .filter(({ from, to }) => Math.abs(to - from) > UNMOVED)
    .sort((a, b) => Math.abs(b.to - b.from) - Math.abs(a.to - a.from));
}

export function describeMoves(moved: readonly MovedPoint[]): string {
  const largest = moved
    .slice(0, 3)
    .map(({ expiry, strike, from, to }) => {
      const when = typeof expiry === 'number' ? Number(expiry.toPrecision(6)) : expiry;
      return `strike ${Number(strike.toPrecision(8))} at expiry ${when} from ${inPercent(from, 3)} to ${inPercent(to, 3)}`;
    })
    .join('; ');
  return moved.length > 3 ? `${largest}; and ${moved.length - 3} more by less` : largest;
}

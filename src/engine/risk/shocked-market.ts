import { moveUnderlying } from '../dynamics/dynamics.ts';
import { stickyDelta } from '../dynamics/remapping.ts';
import type { Dynamics } from '../dynamics/rule.ts';
import { scratchCopy, withScratch } from '../kernels/kernels.ts';
import { applyToRow, withRows } from '../kernels/rows.ts';
import { DAYS_PER_YEAR } from '../market/dates.ts';
import type { Underlying } from '../market/underlying.ts';
import { bSplineValue } from '../math/b-spline.ts';
import { interpolateLinear } from '../math/interpolation.ts';
import { flatSurface, LEAST_VOL, type Reshape, type Surface } from '../surface/surface.ts';
import type { Move, Shock, SurfaceMove } from './scenario.ts';

/** Skew and curvature are quoted this far from spot, in logarithms, and level off at three times as far. */
const QUOTED_DISTANCE = 0.1;
const TERM_FADE_YEARS = 0.5;
const UNDAMPED_YEARS = 30 / DAYS_PER_YEAR;

/** The market after a shock's spot and days, before its own changes of volatility and rates. */
export function movedMarket(today: Underlying, dynamics: Dynamics, shock: Move): Underlying {
  // An observed change of volatility is one at fixed moneyness, which is what sticky delta holds still.
  const rule = shock.observed ? stickyDelta : dynamics;
  return moveUnderlying(today, rule, today.spot * (1 + shock.spot), shock.days / DAYS_PER_YEAR);
}

// At one expiry, a shock takes a volatility to a scale times itself, plus a level and a shape across strikes.
// `spot` and `years` are those of the moved market.

type Shape = ((strike: number) => number) | undefined;

function skewShift({ skew, curvature }: Shock, spot: number): Shape {
  if (skew === 0 && curvature === 0) return undefined;
  return (strike) => {
    const distance = 3 * Math.tanh(Math.log(strike / spot) / (3 * QUOTED_DISTANCE));
    return distance * (curvature * distance - skew);
  };
}

/** A spline across strikes, since a kink would be a spike in the density and the local volatility. */
function surfaceShift(move: SurfaceMove, spot: number, years: number): (strike: number) => number {
  const { start, step, changes } = move;
  const row = changes[0].map((_, j) =>
    interpolateLinear(
      move.years,
      changes.map((each) => each[j]),
      years,
    ),
  );
  const root = Math.sqrt(years);
  return (strike) => bSplineValue(row, (Math.log(strike / spot) / root - start) / step);
}

function dampedVol({ vol, damping }: Move, years: number): number {
  return damping && years > UNDAMPED_YEARS ? vol * (UNDAMPED_YEARS / years) ** damping : vol;
}

export function volScale(shock: Move, years: number): number {
  return shock.volMode === 'relative' ? 1 + dampedVol(shock, years) : 1;
}

export function volLevel(shock: Move, years: number): number {
  const parallel = shock.volMode === 'relative' ? 0 : dampedVol(shock, years);
  return parallel + (shock.term === 0 ? 0 : shock.term * Math.exp(-years / TERM_FADE_YEARS));
}

export function volShape(shock: Move, spot: number, years: number): Shape {
  const skewed = skewShift(shock, spot);
  const replayed = shock.surface && surfaceShift(shock.surface, spot, years);
  return skewed && replayed ? (strike) => skewed(strike) + replayed(strike) : (skewed ?? replayed);
}

/** The lowest that a shock may take `vol`. */
export function volFloor(vol: number): number {
  return vol < LEAST_VOL ? vol : LEAST_VOL;
}

/** Whether two shocks of one spot and date have the same shape. */
export function shareShape(a: Move, b: Move): boolean {
  return a.skew === b.skew && a.curvature === b.curvature && a.surface === b.surface;
}

/** `shaped` is the shape at the volatility's strike. */
export function shiftedVol(scale: number, level: number, shaped: number, before: number): number {
  const vol = scale * before + level + shaped;
  return vol < LEAST_VOL ? Math.max(vol, volFloor(before)) : vol;
}

/** The same from the shock itself, for any strike of one expiry. */
function shifter(shock: Move, spot: number, years: number): (strike: number, before: number) => number {
  const [scale, level, shape] = [
    volScale(shock, years),
    volLevel(shock, years),
    volShape(shock, spot, years),
  ];
  return (strike, before) => shiftedVol(scale, level, shape ? shape(strike) : 0, before);
}

/** The same for many strikes at once. */
export function reshapeOf(shock: Move, spot: number): Reshape {
  return (years, strikes, vols) => {
    const shift = shifter(shock, spot, years);
    for (let i = 0; i < vols.length; i++) vols[i] = shift(strikes[i], vols[i]);
  };
}

/** Whether the shock would take a volatility of the `moved` market below its floor. */
export function isFloored(
  { spot, surface }: Underlying,
  shock: Move,
  strike: number,
  years: number,
): boolean {
  const before = surface.smile(years)(strike);
  const after = shifter(shock, spot, years)(strike, before);
  return after < before && after === volFloor(before);
}

function shiftedSurface({ spot, surface }: Underlying, shock: Move): Surface {
  const { vol, skew, curvature, term, rate } = shock;
  const level = skew === 0 && curvature === 0 && term === 0 && !shock.surface && !(shock.damping && vol);
  const reshape = reshapeOf(shock, spot);
  const smile: Surface['smile'] = (years) => {
    const [unshifted, shift] = [surface.smile(years), shifter(shock, spot, years)];
    return withRows(
      (strike) => shift(strike, unshifted(strike)),
      (row) => withScratch(() => reshape(years, scratchCopy(row), applyToRow(unshifted, row))),
    );
  };
  if (level && surface.flat !== undefined) return flatSurface(smile(1)(spot));
  if (level && vol === 0 && rate === 0) return surface;
  return { breaks: surface.breaks, smile, shift: { base: surface, reshape } };
}

/** A scenario moves spot and time, lets the dynamics move the smile, and then adds its own shocks. */
export function shockedMarket(today: Underlying, dynamics: Dynamics, shock: Move): Underlying {
  const moved = movedMarket(today, dynamics, shock);
  const [carry, surface] = [moved.carry.moved(0, shock.rate), shiftedSurface(moved, shock)];
  // What has been worked out for today is kept with it. A shocked market's tables must go when its cell is done.
  return moved === today && carry === today.carry && surface === today.surface
    ? today
    : { spot: moved.spot, carry, surface };
}

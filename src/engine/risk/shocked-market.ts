import { moveUnderlying } from '../dynamics/dynamics.ts';
import type { Dynamics } from '../dynamics/rule.ts';
import { DAYS_PER_YEAR } from '../market/dates.ts';
import type { Underlying } from '../market/underlying.ts';
import { flatSurface, LEAST_VOL, type Surface } from '../surface/surface.ts';
import type { Shock } from './scenario.ts';

/** Skew and curvature are quoted this far from spot, in logarithms, and level off at three times as far. */
const QUOTED_DISTANCE = 0.1;
const TERM_FADE_YEARS = 0.5;

/** The market after a shock's spot and days, before its own changes of volatility and rates. */
export function movedMarket(today: Underlying, dynamics: Dynamics, shock: Shock): Underlying {
  return moveUnderlying(today, dynamics, today.spot * (1 + shock.spot), shock.days / DAYS_PER_YEAR);
}

/** What a shock adds to every volatility of one expiry. */
export function levelShift({ vol, term }: Shock, years: number): number {
  return term === 0 ? vol : vol + term * Math.exp(-years / TERM_FADE_YEARS);
}

/** What a shock's skew and curvature add at one strike. */
export function shapeShift({ skew, curvature }: Shock, spot: number, strike: number): number {
  if (skew === 0 && curvature === 0) return 0;
  const distance = 3 * Math.tanh(Math.log(strike / spot) / (3 * QUOTED_DISTANCE));
  return distance * (curvature * distance - skew);
}

/** The lowest that a shock may take `vol`. */
export function volFloor(vol: number): number {
  return vol < LEAST_VOL ? vol : LEAST_VOL;
}

function shiftedSurface({ spot, surface }: Underlying, shock: Shock): Surface {
  const { vol, skew, curvature, term, rate } = shock;
  const level = skew === 0 && curvature === 0 && term === 0;
  if (level && surface.flat !== undefined)
    return flatSurface(Math.max(surface.flat + vol, volFloor(surface.flat)));
  if (level && vol === 0 && rate === 0) return surface;
  return {
    breaks: surface.breaks,
    smile(years) {
      const smile = surface.smile(years);
      const shift = levelShift(shock, years);
      return (strike) => {
        const before = smile(strike);
        return Math.max(before + shift + shapeShift(shock, spot, strike), volFloor(before));
      };
    },
  };
}

/** A scenario moves spot and time, lets the dynamics move the smile, and then adds its own shocks. */
export function shockedMarket(today: Underlying, dynamics: Dynamics, shock: Shock): Underlying {
  const moved = movedMarket(today, dynamics, shock);
  return { spot: moved.spot, carry: moved.carry.moved(0, shock.rate), surface: shiftedSurface(moved, shock) };
}

import { breaksAfter, LEAST_VOL } from '../surface/surface.ts';
import type { Dynamics } from './rule.ts';

/** Jäckel and Rebonato's (25). */
export const stickyStrikeForward: Dynamics = {
  name: 'sticky-strike-forward',
  label: 'Sticky strike, forward',
  description: "Today's skew, on top of the forward at-the-money volatility for the time that is left.",
  move({ surface }, spot, elapsed) {
    if (elapsed === 0) return surface;
    const spentVariance = surface.smile(elapsed)(spot) ** 2 * elapsed;
    return {
      breaks: breaksAfter(surface, elapsed),
      smile(years) {
        const smile = surface.smile(years + elapsed);
        const atm = smile(spot);
        const forwardVol = Math.sqrt(Math.max(atm * atm * (years + elapsed) - spentVariance, 0) / years);
        return (strike) => Math.max(smile(strike) + forwardVol - atm, LEAST_VOL);
      },
    };
  },
};

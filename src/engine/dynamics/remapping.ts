import { applyToRow, withRows } from '../kernels/rows.ts';
import { clamp } from '../math/interpolation.ts';
import { breaksAfter, type Surface } from '../surface/surface.ts';
import type { Dynamics } from './rule.ts';

// The rules that look up today's surface at another strike and expiry.

function remapped(surface: Surface, laterBy: number, strikeToday: (strike: number) => number): Surface {
  return {
    breaks: breaksAfter(surface, laterBy),
    remap: { base: surface, laterBy, strikeToday },
    smile(years) {
      const smile = surface.smile(years + laterBy);
      return withRows(
        (strike) => smile(strikeToday(strike)),
        (row) => applyToRow(smile, applyToRow(strikeToday, row)),
      );
    },
  };
}

export const stickyStrike: Dynamics = {
  name: 'sticky-strike',
  label: 'Sticky strike',
  description: 'Each strike and expiry date keeps its volatility.',
  move: ({ surface }, _spot, years) => (years === 0 ? surface : remapped(surface, years, (strike) => strike)),
};

export const stickyDelta: Dynamics = {
  name: 'sticky-delta',
  label: 'Sticky delta',
  description: 'The smile scales with spot: each moneyness and time to expiry keeps its volatility.',
  move(today, spot) {
    const scale = today.spot / spot;
    return remapped(today.surface, 0, (strike) => strike * scale);
  },
};

/** A large rise slides low strikes below zero, where there is no smile: they stop at this share of spot. */
const LOWEST_STRIKE = 0.01;

export const floating: Dynamics = {
  name: 'floating',
  label: 'Floating',
  description: 'The smile slides with spot: each distance from spot and time to expiry keeps its volatility.',
  move(today, spot) {
    const shift = today.spot - spot;
    const lowest = LOWEST_STRIKE * today.spot;
    return remapped(today.surface, 0, (strike) => Math.max(strike + shift, Math.min(strike, lowest)));
  },
};

/** Over time it blends the two rules that it joins, so that R = 0 and R = 1 are exactly those. */
export function skewStickiness(ratio: number): Dynamics {
  return {
    name: `ssr:${ratio}`,
    label: `SSR ${ratio}`,
    description: `At-the-money volatility moves ${ratio} times the skew: 0 is sticky delta, 1 is sticky strike.`,
    move(today, spot, years) {
      const scale = (today.spot / spot) ** (1 - ratio);
      return remapped(today.surface, clamp(ratio, 0, 1) * years, (strike) => strike * scale);
    },
  };
}

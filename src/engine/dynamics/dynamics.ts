import { InputError } from '../input-error.ts';
import type { Underlying } from '../market/underlying.ts';
import { RecentCache } from '../recent-cache.ts';
import { localVolDynamics } from './local-vol.ts';
import { floating, skewStickiness, stickyDelta, stickyStrike } from './remapping.ts';
import type { Dynamics } from './rule.ts';
import { stickyStrikeForward } from './sticky-strike-forward.ts';

const RULES = [stickyStrike, stickyDelta, floating, stickyStrikeForward, localVolDynamics];
const LARGEST_RATIO = 10;

export const DYNAMICS_CATALOGUE: readonly Omit<Dynamics, 'move'>[] = [...RULES, skewStickiness(1.5)].map(
  ({ name, label, description }) => ({ name, label, description }),
);

export const DEFAULT_DYNAMICS: readonly string[] = [stickyStrike.name, stickyDelta.name, floating.name];

export function dynamicsNamed(name: string = stickyStrike.name): Dynamics {
  const rule = RULES.find((each) => each.name === name);
  if (rule) return rule;
  const ratio = Number(/^ssr:([-+]?(?:\d+\.?\d*|\.\d+))$/.exec(name)?.[1]);
  if (Math.abs(ratio) <= LARGEST_RATIO) return skewStickiness(ratio);
  const names = RULES.map((each) => each.name).join(', ');
  throw new InputError(
    `There is no dynamics "${name}". Choose from ${names}, or ssr:R with R from -${LARGEST_RATIO} to ${LARGEST_RATIO}, such as ssr:1.5.`,
  );
}

/** A moved surface can be costly, and serves every volatility shock and every position. */
const moves = new WeakMap<Underlying, RecentCache<string, Underlying>>();

/** The underlying `years` from today with spot at `spot`, and its smile moved by `dynamics`. */
export function moveUnderlying(
  today: Underlying,
  dynamics: Dynamics,
  spot: number,
  years: number,
): Underlying {
  if (spot === today.spot && years === 0) return today;
  const cache = moves.get(today) ?? new RecentCache<string, Underlying>(256);
  moves.set(today, cache);
  return cache.obtain(`${dynamics.name} ${spot} ${years}`, () => ({
    spot,
    carry: today.carry.moved(years),
    surface: today.surface.flat === undefined ? dynamics.move(today, spot, years) : today.surface,
  }));
}

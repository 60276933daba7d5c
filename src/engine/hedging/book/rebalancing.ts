import { sum } from '../../math/collections.ts';
import { clamp } from '../../math/interpolation.ts';
import type { OptionDay } from './option-day.ts';

export type Rebalancing =
  /** To the full hedge, every so many days of the history. */
  | { readonly kind: 'calendar'; readonly every: number }
  /** To the full hedge, once the net delta passes `width` for each unit of option held. */
  | { readonly kind: 'band'; readonly width: number }
  /** To the nearer edge of their band. `riskAversion` is per unit of currency. */
  | { readonly kind: 'whalley-wilmott'; readonly riskAversion: number };

export interface HedgeState {
  readonly shares: number;
  /** The shares that would make the position delta-neutral. */
  readonly target: number;
  readonly daysSinceTrade: number;
}

/** (3/2 · e^(−rτ) · cost · S · Γ² / γ)^⅓, where τ is the time to the last expiry. */
function whalleyWilmottWidth(
  { spot, rate, marks }: OptionDay,
  stockCost: number,
  riskAversion: number,
): number {
  const gamma = sum(marks.map((mark) => mark.units * mark.gamma));
  const years = marks.reduce((last, { series }) => Math.max(last, series.expiry), 0);
  return Math.cbrt((1.5 * Math.exp(-rate * years) * stockCost * spot * gamma * gamma) / riskAversion);
}

/** The shares to hold after today. */
export function rebalance(
  rule: Rebalancing,
  { shares, target, daysSinceTrade }: HedgeState,
  day: OptionDay,
  stockCost: number,
): number {
  if (rule.kind === 'whalley-wilmott') {
    const width = whalleyWilmottWidth(day, stockCost, rule.riskAversion);
    return clamp(shares, target - width, target + width);
  }
  const isDue =
    rule.kind === 'calendar'
      ? daysSinceTrade >= rule.every
      : Math.abs(shares - target) > rule.width * sum(day.marks.map(({ units }) => Math.abs(units)));
  // A change of the options makes the old hedge meaningless.
  return isDue || day.trades.length > 0 ? target : shares;
}

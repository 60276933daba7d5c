import { counted } from './numbers.ts';
import type { Causes, Limit, Review } from './review.ts';

export const MEASURE_LABELS: Record<Limit['measure'], string> = {
  delta: 'Delta',
  gamma: 'Gamma',
  vega: 'Vega',
  theta: 'Theta',
  rho: 'Rho',
  vanna: 'Vanna',
  volga: 'Volga',
  stressLoss: 'Stress loss',
  charge: 'Charge',
  valueAtRisk: 'Value at risk',
  expectedShortfall: 'Expected shortfall',
};

export const CAUSE_LABELS: Record<keyof Causes, string> = {
  time: 'Time',
  spot: 'Spot',
  smile: "Smile's response",
  level: 'Level',
  skew: 'Skew',
  rates: 'Rates',
  residual: 'Residual',
  currency: 'Currency',
};

export const MOVE_LABELS = {
  smallest: 'Smallest',
  spotDown: 'Spot down alone',
  spotUp: 'Spot up alone',
  volUp: 'Volatility up alone',
  volDown: 'Volatility down alone',
};

export function describeLimit({ name, measure, side, stress, underlying, account, tag }: Limit): string {
  const details = [side, stress, underlying, account && `account ${account}`, tag && `tag ${tag}`];
  return name ?? [MEASURE_LABELS[measure], ...details].filter(Boolean).join(', ');
}

/** The limits breached, before or after any what-if trades. */
export function breachesOf({ limits = [], after }: Review): string[] {
  const own = limits.filter(({ status }) => status === 'breach').map(({ limit }) => describeLimit(limit));
  return [...own, ...(after ? breachesOf(after).map((name) => `${name} (with the trades)`) : [])];
}

/** What a reader must see before any figure. */
export function alarmsOf(review: Review): string[] {
  const breaches = breachesOf(review);
  const unpriced = new Set(
    [...(review.after ?? review).unpriced, ...(review.explain?.unpriced ?? [])].map(({ id }) => id),
  );
  return [
    ...(breaches.length > 0 ? [`LIMIT BREACHED: ${breaches.join('; ')}.`] : []),
    ...(review.complete
      ? []
      : [
          `INCOMPLETE: ${counted(unpriced.size, 'position')} could not be priced, and the figures leave ${unpriced.size === 1 ? 'it' : 'them'} out.`,
        ]),
  ];
}

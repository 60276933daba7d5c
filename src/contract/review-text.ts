import { counted } from './numbers.ts';
import type { Causes, Limit, LimitOutcome, Review } from './review.ts';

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

function limitsThatAre(wanted: LimitOutcome['status'], { limits = [] }: Review): string[] {
  return limits.filter(({ status }) => status === wanted).map(({ limit }) => describeLimit(limit));
}

/** The limits breached, before or after any what-if trades. */
export function breachesOf(review: Review): string[] {
  const traded = review.after ? breachesOf(review.after) : [];
  return [...limitsThatAre('breach', review), ...traded.map((name) => `${name} (with the trades)`)];
}

/** How many positions some figure leaves out. */
export function leftOutOf({ after, unpriced, explain }: Review): number {
  return new Set([...(after?.unpriced ?? unpriced), ...(explain?.unpriced ?? [])].map(({ id }) => id)).size;
}

/** What a reader must see before any figure. */
export function alarmsOf(review: Review): string[] {
  const [breaches, unchecked] = [breachesOf(review), limitsThatAre('unchecked', review)];
  const leftOut = leftOutOf(review);
  return [
    breaches.length > 0 && `LIMIT BREACHED: ${breaches.join('; ')}.`,
    unchecked.length > 0 && `LIMIT NOT CHECKED: ${unchecked.join('; ')}.`,
    leftOut > 0 &&
      `INCOMPLETE: ${counted(leftOut, 'position')} could not be priced, and the figures leave ${leftOut === 1 ? 'it' : 'them'} out.`,
  ].filter((alarm) => alarm !== false);
}

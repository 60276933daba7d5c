import { counted } from './numbers.ts';
import type { Causes, Limit, LimitOutcome, Review, ValueAtRisk } from './review.ts';

const MOST_NAMED = 5;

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

/** Whether the figures of today's book leave out some of what is held. */
export function isPartial({ unpriced, omitted }: Review): boolean {
  return unpriced.length > 0 || omitted !== undefined;
}

/** Whether any figure does, with the what-if trades and the P&L explain. */
export function hasGaps(review: Review): boolean {
  return isPartial(review.after ?? review) || Boolean(review.explain?.unpriced.length);
}

export function describeOmitted(omitted: readonly string[]): string {
  const more = omitted.length > MOST_NAMED ? ` and ${omitted.length - MOST_NAMED} more` : '';
  return `the figures leave out ${omitted.slice(0, MOST_NAMED).join(', ')}${more}, which the book's file also holds.`;
}

export function describeDelivery(shares: number): string {
  return `expires today, and ${shares > 0 ? 'buys' : 'sells'} ${counted(Math.abs(shares), 'share')}`;
}

/** "99%", or "99% over 10 days". */
export function describeTail({ confidence, horizon = 1 }: ValueAtRisk): string {
  return `${Number((100 * confidence).toFixed(4))}%${horizon > 1 ? ` over ${horizon} days` : ''}`;
}

/** What a reader must see before any figure. */
export function alarmsOf(review: Review): string[] {
  const [breaches, unchecked] = [breachesOf(review), limitsThatAre('unchecked', review)];
  const today = new Set((review.after ?? review).unpriced.map(({ id }) => id));
  const earlier = (review.explain?.unpriced ?? []).filter(({ id }) => !today.has(id));
  return [
    breaches.length > 0 && `LIMIT BREACHED: ${breaches.join('; ')}.`,
    unchecked.length > 0 && `LIMIT NOT CHECKED: ${unchecked.join('; ')}.`,
    today.size > 0 &&
      `INCOMPLETE: ${counted(today.size, 'position')} could not be priced, and the figures leave ${today.size === 1 ? 'it' : 'them'} out.`,
    review.omitted !== undefined && `INCOMPLETE: ${describeOmitted(review.omitted)}`,
    earlier.length > 0 &&
      `INCOMPLETE: the P&L explain could not price ${counted(earlier.length, 'position')} of the earlier book.`,
  ].filter((alarm) => alarm !== false);
}

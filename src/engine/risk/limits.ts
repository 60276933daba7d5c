import type { Position } from '../instruments/position.ts';
import { mostBy } from '../math/collections.ts';

export const GREEK_MEASURES = ['delta', 'gamma', 'vega', 'theta', 'rho', 'vanna', 'volga'] as const;
export const LOSS_MEASURES = ['stressLoss', 'charge', 'valueAtRisk', 'expectedShortfall'] as const;
export type GreekMeasure = (typeof GREEK_MEASURES)[number];

/** The positions that match every field given. */
export interface Scope {
  readonly underlying?: string;
  readonly account?: string;
  readonly tag?: string;
}

export interface Limit extends Scope {
  readonly name?: string;
  readonly measure: GreekMeasure | (typeof LOSS_MEASURES)[number];
  /** The most that is allowed, in the totals' currency. */
  readonly limit: number;
  /** Limits a Greek on one side only. */
  readonly side?: 'long' | 'short';
  /** The stress that a loss or a charge is taken from. Without it, the worst of all. */
  readonly stress?: string;
}

export interface LimitSet {
  readonly limits: readonly Limit[];
}

/** A limit's measure under one dynamics. */
export interface Reading {
  /** A Greek keeps its sign; a loss is positive. */
  readonly value: number;
  readonly dynamics: string;
  readonly scenario?: string;
}

export interface LimitCheck extends Reading {
  readonly limit: Limit;
  /** The share of the limit that is used. */
  readonly used: number;
  /** `unknown` where the priced positions are within the limit, but others in its scope have no price. */
  readonly status: 'within' | 'near' | 'breach' | 'unknown';
  readonly complete: boolean;
  /** Present where no position is in its scope. */
  readonly empty?: true;
}

const NEAR = 0.8;

export function isGreek(measure: Limit['measure']): measure is GreekMeasure {
  return GREEK_MEASURES.some((greek) => greek === measure);
}

export function inScope(position: Position, { underlying, account, tag }: Scope): boolean {
  return (
    (underlying === undefined || position.underlying === underlying) &&
    (account === undefined || position.account === account) &&
    (tag === undefined || (position.tags?.includes(tag) ?? false))
  );
}

/** A limit must hold under every dynamics, so the worst reading decides. */
export function judgeLimit(limit: Limit, readings: readonly Reading[], complete: boolean): LimitCheck {
  const usage = ({ value }: Reading): number => {
    if (limit.side === 'short') return -value;
    return limit.side === 'long' || !isGreek(limit.measure) ? value : Math.abs(value);
  };
  const worst = mostBy(readings, usage);
  const used = Math.max(usage(worst), 0) / limit.limit;
  const within = used >= NEAR ? 'near' : 'within';
  return { limit, ...worst, used, status: used > 1 ? 'breach' : complete ? within : 'unknown', complete };
}

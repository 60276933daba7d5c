import type { Settlement, Time } from '../market/dates.ts';

export const KINDS = ['vanilla', 'stock', 'digital', 'asian', 'lookback'] as const;
export const RIGHTS = ['call', 'put'] as const;
export const EXERCISES = ['european', 'american', 'bermudan'] as const;
export const BARRIER_TYPES = ['down-out', 'down-in', 'up-out', 'up-in', 'double-out', 'double-in'] as const;

export type Kind = (typeof KINDS)[number];
export type Right = (typeof RIGHTS)[number];
export type Exercise = (typeof EXERCISES)[number];

export interface BarrierData {
  readonly type: (typeof BARRIER_TYPES)[number];
  /** The level of a single barrier. */
  readonly level?: number;
  /** The levels of a double barrier. */
  readonly lower?: number;
  readonly upper?: number;
  /** Paid when a knock-out is hit, or at expiry if a knock-in never was. */
  readonly rebate?: number;
  /** Without these times the barrier is watched continuously. */
  readonly monitoring?: readonly Time[];
  /** The barrier was hit before today. */
  readonly touched?: boolean;
}

/** One line of a book, as it is written to a file and stored. */
export interface Position {
  readonly id: string;
  readonly underlying: string;
  /** Defaults to `vanilla`. An American digital is a one-touch. */
  readonly kind?: Kind;
  readonly right?: Right;
  /** An Asian or a lookback without a strike is floating. */
  readonly strike?: number;
  readonly expiry?: Time;
  /** Defaults to `european`. */
  readonly exercise?: Exercise;
  /** When a Bermudan may be exercised, besides at expiry. */
  readonly exerciseTimes?: readonly Time[];
  readonly settlement?: Settlement;
  readonly barrier?: BarrierData;
  readonly fixings?: readonly Time[];
  /** The prices of the fixings before today, in order; for a continuous lookback, its extreme so far. */
  readonly observed?: readonly number[];
  /** Signed; defaults to 1. */
  readonly quantity?: number;
  /** Defaults to 1. */
  readonly multiplier?: number;
  readonly account?: string;
  readonly tags?: readonly string[];
  /** The currency of its prices, such as USD. */
  readonly currency?: string;
  /** The market's price per unit, to set beside the model's. */
  readonly mark?: number;
}

export interface Book {
  readonly positions: readonly Position[];
}

export function signOf({ right }: { readonly right?: Right }): 1 | -1 {
  return right === 'call' ? 1 : -1;
}

export function rightOf(sign: number): Right {
  return sign > 0 ? 'call' : 'put';
}

export function underlyingsOf({ positions }: Book): string[] {
  return [...new Set(positions.map(({ underlying }) => underlying))];
}

/** How many units of the priced contract a position holds. */
export function unitsOf(position: Position): number {
  return (position.quantity ?? 1) * (position.multiplier ?? 1);
}

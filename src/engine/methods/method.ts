import type { Dynamics } from '../dynamics/rule.ts';
import { isListed, type Option } from '../instruments/instrument.ts';
import type { Underlying } from '../market/underlying.ts';

export interface MethodSettings {
  /** The numerical error to aim for, as a fraction of spot. */
  readonly tolerance?: number;
  /** One of thousands of prices: a method that converges badly gives up sooner, with a larger `error`. */
  readonly hurried?: boolean;
  /** Fixes the number of time steps and turns extrapolation off, to study convergence. */
  readonly steps?: number;
  /** For a method that must assume something about future smiles. */
  readonly dynamics: Dynamics;
}

/** Exercise is best at `years` from now while spot is between `low` and `high` (0 or Infinity if open). */
export interface ExerciseRange {
  readonly years: number;
  readonly low: number;
  readonly high: number;
}

export interface Valuation {
  /** Per unit. */
  readonly price: number;
  /** The method's own estimate of its numerical error. */
  readonly error: number;
  readonly warnings?: readonly string[];
  /**
   * The price after a small move of the market, or a little later. It keeps the discretisation and the
   * random numbers behind `price`, so that differences are smooth enough for Greeks.
   */
  reprice(option: Option, underlying: Underlying): number;
  /** The move of spot, in standard deviations at expiry, over which `reprice` is smooth. */
  readonly smoothOver?: number;
  boundary?(): ExerciseRange[];
}

/** One way to price an option that `age` has brought up to the underlying's spot and date. */
export interface Method {
  readonly description: string;
  /** Throws an `InputError` that says why, if the method cannot price this option on this market. */
  value(option: Option, underlying: Underlying, settings: MethodSettings): Valuation;
}

/** The error to aim for, in the option's currency. A digital pays 1, so its error is a fraction of that. */
export function errorTarget(
  option: Option,
  spot: number,
  settings: Pick<MethodSettings, 'tolerance'>,
): number {
  const tolerance = settings.tolerance ?? (isListed(option) ? 1e-5 : 5e-5);
  return tolerance * (option.kind === 'digital' ? Math.min(spot, 1) : spot);
}

/** Whether a price is so far from the error aimed for that its differences, the Greeks, may be mostly noise. */
export function isRough(
  error: number,
  option: Option,
  spot: number,
  settings: Pick<MethodSettings, 'tolerance'>,
): boolean {
  return error > 10 * errorTarget(option, spot, settings);
}

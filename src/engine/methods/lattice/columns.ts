import type { Option } from '../../instruments/instrument.ts';
import { blend, sharesAbove, takeGreater } from './edges.ts';

/** One array of values by node for each average or extreme that is followed. Other options have just one. */
export type Sheet = Float64Array[];

/** What a backward induction needs to know of an option's path. */
export interface Columns {
  /** The average or extreme of each column just before `time`, or undefined while there is none. */
  levelsBefore(time: number): readonly (number | undefined)[];
  /** What is paid at expiry at each of `spots`, by the columns of the moment before. */
  settle(spots: Float64Array): Sheet;
  /** Takes a sheet back over any fixing at `time`. */
  fix(sheet: Sheet, spots: Float64Array, time: number): Sheet;
  /** Mends a sheet between steps, for an extreme that is followed all the time. */
  mend?(sheet: Sheet, nodes: Float64Array): void;
}

/** What exercise gains at `spot`, or loses. Not for a digital. */
export function gainAt({ kind, sign, strike, floating }: Option, spot: number, level: number): number {
  return sign * (kind === 'vanilla' ? spot - strike : floating ? spot - level : level - strike);
}

/** Raises `values` to what exercise pays at `spots`. */
export function exercise(
  option: Option,
  values: Float64Array,
  spots: Float64Array,
  level: number,
): Float64Array {
  if (option.kind !== 'digital') {
    return takeGreater(
      values,
      spots.map((spot) => gainAt(option, spot, level)),
    );
  }
  const paying = sharesAbove(spots, option.strike).map((share) => (option.sign > 0 ? share : 1 - share));
  return blend(
    values,
    values.map((value) => Math.max(value, 1)),
    paying,
  );
}

/** The one column of an option that depends on spot alone. */
export function singleColumn(option: Option): Columns {
  const levels = [0];
  return {
    levelsBefore: () => levels,
    settle: (spots) => [exercise(option, new Float64Array(spots.length), spots, 0)],
    fix: (sheet) => sheet,
  };
}

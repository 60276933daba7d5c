import { clamp } from '../math/interpolation.ts';
import { normalCdf } from '../math/normal.ts';
import { Random } from '../math/random.ts';

export type Interval = readonly [number, number];

const DRAWS = 2000;
const NORMAL_95 = 1.959964;

/** Student's two-sided 95% point, by Fisher's expansion. It is within 1% from three degrees of freedom. */
export function student95(freedom: number): number {
  const z = NORMAL_95;
  return (
    z +
    (z ** 3 + z) / (4 * freedom) +
    (5 * z ** 5 + 16 * z ** 3 + 3 * z) / (96 * freedom ** 2) +
    (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / (384 * freedom ** 3)
  );
}

/** The value of rank `rank`, by Hoare's selection. It reorders `values`. */
function select(values: Float32Array | Float64Array, rank: number): number {
  for (let low = 0, high = values.length - 1; low < high;) {
    const pivot = values[rank];
    let [i, j] = [low, high];
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
  return values[rank];
}

/** The values that leave `share` of the others below, and as many above. It reorders `values`. */
export function tailsOf(values: Float32Array | Float64Array, share: number): Interval {
  const rank = Math.floor(share * (values.length - 1));
  return [select(values, rank), select(values, values.length - 1 - rank)];
}

/** `counts[i]` is of the values from `from + i × width`. The two end bins take in all that lies beyond. */
export interface Histogram {
  readonly from: number;
  readonly width: number;
  readonly counts: readonly number[];
}

const BINS = 61;

export function histogramOf(parts: readonly Iterable<number>[], reach: number): Histogram {
  const width = (2 * (reach || 1)) / BINS;
  const from = (-width * BINS) / 2;
  const counts = new Array<number>(BINS).fill(0);
  for (const values of parts)
    for (const value of values) counts[clamp(Math.floor((value - from) / width), 0, BINS - 1)]++;
  return { from, width, counts };
}

/** Resamples whole days, because the options of one day all err together. */
export class DayBootstrap {
  readonly #days: number;
  readonly #picks: Uint16Array;

  constructor(days: number) {
    const random = new Random(days);
    this.#days = days;
    this.#picks = new Uint16Array(DRAWS * days).map(() => random.uniform(0, days));
  }

  /** The total of a daily amount in each resample. */
  totals(daily: Float64Array): Float64Array {
    const totals = new Float64Array(DRAWS);
    for (let draw = 0, at = 0; draw < DRAWS; draw++) {
      let total = 0;
      for (let day = 0; day < this.#days; day++) total += daily[this.#picks[at++]];
      totals[draw] = total;
    }
    return totals;
  }

  /** A 95% interval. Plain percentiles are too narrow on few days, so they are widened as Student's t is. */
  static interval(draws: Float64Array, days: number): Interval {
    const share = normalCdf(-student95(days - 1) * Math.sqrt(days / (days - 1)));
    return tailsOf(draws.filter(Number.isFinite), share);
  }
}

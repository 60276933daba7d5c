import type { Option } from '../../instruments/instrument.ts';
import { kernels, scratch } from '../../kernels/kernels.ts';
import { SAME_INSTANT } from '../../market/dates.ts';
import type { Underlying } from '../../market/underlying.ts';
import { sortedDistinct } from '../../math/collections.ts';
import { clamp, countAtOrBelow, cubicWeights } from '../../math/interpolation.ts';
import { LocalVarianceWalk } from '../../surface/local-vol.ts';

// Dupire's formula costs several times more than the step that uses it, so the options of one market share a
// table of it. Each refinement has its own table, so the table's error is part of the error that is estimated.

const NODES_EACH_SIDE = 28;
const WIDEST_LOG_MONEYNESS = 4;
const FIRST_TIME = 0.004;
const TIME_RATIO = 1.5;
/** The expiries that the table's spacing suits. */
const [SHORTEST, LONGEST] = [0.04, 6];

/** Writes the mean local variance at each of a mesh's levels, over one step, into scratch memory. */
export type VarianceReader = (start: number, end: number, variances: Float64Array) => void;

const four = new Float64Array(4);

/** Local variance summed over time, on levels that crowd around spot. Rows are added as they are needed. */
class VarianceTable {
  readonly #levels: Float64Array;
  readonly #times: number[];
  readonly #walk: LocalVarianceWalk;
  readonly #store: Float64Array;
  readonly #totals: Float64Array[];

  constructor(underlying: Underlying, refinement: number) {
    const { spot, surface, carry } = underlying;
    const side = NODES_EACH_SIDE * refinement;
    const width = clamp(0.2 * surface.smile(0.25)(spot), 0.01, 0.2);
    const step = Math.asinh(WIDEST_LOG_MONEYNESS / width) / side;
    this.#levels = Float64Array.from(
      { length: 2 * side + 1 },
      (_, i) => spot * Math.exp(width * Math.sinh((i - side) * step)),
    );
    // The table ends just before the first cash dividend, whose jump it could not place.
    const last = Math.min(LONGEST, (carry.dividends[0]?.time ?? Infinity) - 3 * SAME_INSTANT);
    const times = [0, ...surface.breaks];
    for (let i = 1, time = 0; time < last; i++)
      times.push((time = (FIRST_TIME * (TIME_RATIO ** (i / refinement) - 1)) / (TIME_RATIO - 1)));
    this.#times = [...sortedDistinct(times, SAME_INSTANT).filter((time) => time < last), last];
    this.#walk = new LocalVarianceWalk(underlying, this.#levels);
    this.#store = new Float64Array(this.#levels.length * this.#times.length);
    this.#totals = [this.#store.subarray(0, this.#levels.length)];
  }

  /** The reader lives in scratch memory. */
  readerFor(levels: Float64Array): VarianceReader {
    const own = this.#levels;
    const [firsts, weights, means] = [
      scratch(levels.length),
      scratch(4 * levels.length),
      scratch(own.length),
    ];
    for (let i = 0; i < levels.length; i++) {
      firsts[i] = cubicWeights(own, clamp(levels[i], own[0], own[own.length - 1]), four);
      for (let j = 0; j < 4; j++) weights[4 * i + j] = four[j];
    }
    const [from, until] = [firsts[0], firsts[levels.length - 1] + 4];
    return (start, end, variances) => {
      this.#average(start, end, from, until, means);
      kernels.interpolateRow(
        levels.length,
        firsts.byteOffset,
        weights.byteOffset,
        means.byteOffset,
        variances.byteOffset,
      );
    };
  }

  /** The first row after `time`, which is worked out if need be. */
  #rowAfter(time: number): number {
    const times = this.#times;
    const row = Math.min(countAtOrBelow(times, time), times.length - 1);
    for (let next = this.#totals.length; next <= row; next++) {
      const [before, span] = [this.#totals[next - 1], times[next] - times[next - 1]];
      const totals = this.#walk.advance(
        times[next],
        this.#store.subarray(next * before.length, (next + 1) * before.length),
      );
      for (let j = 0; j < totals.length; j++) totals[j] = before[j] + span * totals[j];
      this.#totals.push(totals);
    }
    return row;
  }

  #average(start: number, end: number, from: number, until: number, means: Float64Array): void {
    const times = this.#times;
    const late = this.#rowAfter(end);
    const early = this.#rowAfter(start);
    const lateShare = (times[late] - end) / (times[late] - times[late - 1]);
    const earlyShare = (times[early] - start) / (times[early] - times[early - 1]);
    const a = this.#totals[late];
    const b = this.#totals[late - 1];
    const c = this.#totals[early];
    const d = this.#totals[early - 1];
    const perYear = 1 / (end - start);
    for (let j = from | 0; j < until; j++)
      means[j] = (a[j] - lateShare * (a[j] - b[j]) - c[j] + earlyShare * (c[j] - d[j])) * perYear;
  }
}

const tables = new WeakMap<Underlying, VarianceTable[]>();

export function suitsTable({ expiry }: Option, { carry, surface }: Underlying): boolean {
  return (
    surface.flat === undefined &&
    expiry >= SHORTEST &&
    expiry <= LONGEST &&
    carry.dividendDrag(expiry + 3 * SAME_INSTANT) === 0
  );
}

/** `refinement` is a whole number. */
export function tabulatedVariances(
  underlying: Underlying,
  levels: Float64Array,
  refinement: number,
): VarianceReader {
  const own = tables.get(underlying) ?? [];
  tables.set(underlying, own);
  return (own[refinement] ??= new VarianceTable(underlying, refinement)).readerFor(levels);
}

import type { Option } from '../../instruments/instrument.ts';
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

/** Writes the mean local variance at each of a mesh's levels, over one step. */
export type VarianceReader = (start: number, end: number, variances: Float64Array) => void;

/** Local variance summed over time, on levels that crowd around spot. Rows are added as they are needed. */
class VarianceTable {
  readonly #levels: Float64Array;
  readonly #times: number[];
  readonly #walk: LocalVarianceWalk;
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
    this.#totals = [new Float64Array(this.#levels.length)];
  }

  readerFor(levels: Float64Array): VarianceReader {
    const own = this.#levels;
    const weights = new Float64Array(4 * levels.length);
    const four = new Float64Array(4);
    const firsts = new Int32Array(levels.length);
    levels.forEach((level, i) => {
      firsts[i] = cubicWeights(own, clamp(level, own[0], own[own.length - 1]), four);
      weights.set(four, 4 * i);
    });
    const [from, until] = [firsts[0], firsts[levels.length - 1] + 4];
    const means = new Float64Array(own.length);
    return (start, end, variances) => {
      means.fill(0);
      this.#addTotals(end, 1 / (end - start), from, until, means);
      this.#addTotals(start, -1 / (end - start), from, until, means);
      for (let i = 0; i < firsts.length; i++) {
        const [at, j] = [4 * i, firsts[i]];
        const mean =
          weights[at] * means[j] +
          weights[at + 1] * means[j + 1] +
          weights[at + 2] * means[j + 2] +
          weights[at + 3] * means[j + 3];
        variances[i] = mean > 0 ? mean : 0;
      }
    };
  }

  #addTotals(time: number, weight: number, from: number, until: number, sums: Float64Array): void {
    const times = this.#times;
    const row = Math.min(countAtOrBelow(times, time), times.length - 1);
    for (let next = this.#totals.length; next <= row; next++) {
      const [before, span] = [this.#totals[next - 1], times[next] - times[next - 1]];
      const totals = this.#walk.advance(times[next], new Float64Array(before.length));
      for (let j = 0; j < totals.length; j++) totals[j] = before[j] + span * totals[j];
      this.#totals.push(totals);
    }
    const lateWeight = (weight * (time - times[row - 1])) / (times[row] - times[row - 1]);
    const [early, late, earlyWeight] = [this.#totals[row - 1], this.#totals[row], weight - lateWeight];
    for (let j = from; j < until; j++) sums[j] += earlyWeight * early[j] + lateWeight * late[j];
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

import type { Option } from '../../instruments/instrument.ts';
import { inKernelMemory, kernels, scratch, withScratch } from '../../kernels/kernels.ts';
import { applyToRow } from '../../kernels/rows.ts';
import { Shelf } from '../../kernels/shelf.ts';
import { SAME_INSTANT } from '../../market/dates.ts';
import type { Underlying } from '../../market/underlying.ts';
import { sortedDistinct } from '../../math/collections.ts';
import { clamp, countAtOrBelow } from '../../math/interpolation.ts';
import { RecentCache } from '../../recent-cache.ts';
import { LocalVarianceWalk, type VolSampler } from '../../surface/local-vol.ts';
import type { Reshape, Surface } from '../../surface/surface.ts';
import { rowWeights } from './row-weights.ts';

// Dupire's formula costs several times more than the step that uses it, so the options of one market share a
// table of it. Each refinement has its own table, so the table's error is part of the error that is estimated.

const NODES_EACH_SIDE = 28;
/** Cash dividends can take spot to zero, so values bend at levels as small as one dividend. */
const WIDEST_LOG_MONEYNESS = { usual: 4, withDividends: 7 };
const FIRST_TIME = 0.004;
const TIME_RATIO = 1.25;
/** The spacing of rows around an ex-date, in years. */
const EX_DATE = { before: 20 * SAME_INSTANT, firstAfter: 5e-4, ratio: 8 };
/** The expiries that the table's spacing suits. */
const [SHORTEST, LONGEST] = [0.04, 6];
/** In numbers. Past `tidyAt`, another market's first table clears the rest away. */
const SHELF = { capacity: 6e6, tidyAt: 2e6 };

const shelf = new Shelf(SHELF.capacity);

/**
 * Writes the mean local variance at each of a mesh's levels, over one step, always into one scratch array.
 * Says whether it had to.
 */
export type VarianceReader = (start: number, end: number, variances: Float64Array) => boolean;

/** Levels that crowd around spot, and one surface's volatilities there, which serve every shift of it. */
class SampledSurface {
  readonly levels: Float64Array;
  readonly times: readonly number[];
  readonly #surface: Surface;
  readonly #rows = new Map<number, Float64Array>();

  constructor(surface: Surface, spot: number, exDates: readonly number[], refinement: number) {
    const widest = WIDEST_LOG_MONEYNESS[exDates.length > 0 ? 'withDividends' : 'usual'];
    const side = NODES_EACH_SIDE * refinement;
    const width = clamp(0.2 * surface.smile(0.25)(spot), 0.01, 0.2);
    const step = Math.asinh(widest / width) / side;
    this.#surface = surface;
    this.times = rowTimes(surface, exDates, refinement);
    this.levels = new Float64Array(2 * side + 1).map(
      (_, i) => spot * Math.exp(width * Math.sinh((i - side) * step)),
    );
  }

  samplerFor(reshape: Reshape): VolSampler {
    const { levels } = this;
    return (time, vols) => {
      const before = this.#rows.get(time) ?? applyToRow(this.#surface.smile(time), levels.slice());
      this.#rows.set(time, before);
      vols.set(before);
      reshape(time, levels, vols);
    };
  }
}

/** The shifts of one surface are priced together, so few need keeping. */
const samples = new RecentCache<Surface, RecentCache<string, SampledSurface>>(2);

function sampledSurface({ spot, carry, surface }: Underlying, refinement: number): SampledSurface {
  const base = surface.shift?.base ?? surface;
  const exDates = carry.dividends.map(({ time }) => time);
  return samples
    .obtain(base, () => new RecentCache(8))
    .obtain(
      `${spot} ${refinement} ${exDates.join()}`,
      () => new SampledSurface(base, spot, exDates, refinement),
    );
}

/**
 * A surface can jump at an ex-date. A rise gets a row of its own, and so falls wholly in a step that ends there.
 * A fall is made up by the variance that follows, which short rows keep from spreading over later expiries.
 */
function timesAround(exDate: number, refinement: number): number[] {
  const { before, firstAfter, ratio } = EX_DATE;
  const after = Array.from({ length: 2 * refinement + 1 }, (_, i) => firstAfter * ratio ** (i / refinement));
  return [-before, 0, ...after].map((offset) => Math.max(exDate + offset, 0));
}

function rowTimes(surface: Surface, exDates: readonly number[], refinement: number): number[] {
  const times = [0, ...surface.breaks, ...exDates.flatMap((time) => timesAround(time, refinement))];
  for (let i = 1, time = 0; time < LONGEST; i++)
    times.push((time = (FIRST_TIME * (TIME_RATIO ** (i / refinement) - 1)) / (TIME_RATIO - 1)));
  return [...sortedDistinct(times, SAME_INSTANT).filter((time) => time < LONGEST), LONGEST];
}

/** Local variance summed over time. Rows are added as they are needed. */
export class VarianceTable {
  readonly levels: Float64Array;
  readonly #times: readonly number[];
  readonly #walk: LocalVarianceWalk;
  readonly #totals: Float64Array[];

  constructor(underlying: Underlying, refinement: number) {
    const { shift } = underlying.surface;
    const sampled = sampledSurface(underlying, refinement);
    this.levels = sampled.levels;
    this.#times = sampled.times;
    this.#walk = new LocalVarianceWalk(underlying, this.levels, {
      sampleVols: shift && sampled.samplerFor(shift.reshape),
      keep: (values) => shelf.keep(values),
    });
    this.#totals = [new Float64Array(this.levels.length)];
  }

  /** Reads the table's own levels, or a range of them. */
  reader(from = 0, until = this.levels.length): VarianceReader {
    let [rowStart, rowEnd] = [0, 0];
    return (start, end, means) => {
      // Steps inside one row share its variances, which are already there.
      if (start >= rowStart && end <= rowEnd) return false;
      const row = this.#rowAfter(start);
      const inside = end <= this.#times[row];
      rowStart = inside ? this.#times[row - 1] : 0;
      rowEnd = inside ? this.#times[row] : 0;
      // From the whole row, so that rounding does not depend on which step came to it first.
      if (inside) this.#average(rowStart, row, rowEnd, row, means, from, until);
      else this.#average(start, row, end, this.#rowAfter(end), means, from, until);
      return true;
    };
  }

  /** The reader lives in scratch memory. */
  readerFor(levels: Float64Array): VarianceReader {
    const own = this.levels;
    const { firsts, weights } = rowWeights(own, levels.length, (i) =>
      clamp(levels[i], own[0], own[own.length - 1]),
    );
    const means = scratch(own.length);
    const read = this.reader(firsts[0], firsts[levels.length - 1] + 4);
    return (start, end, variances) => {
      if (!read(start, end, means)) return false;
      kernels.interpolateRow(
        levels.length,
        firsts.byteOffset,
        weights.byteOffset,
        means.byteOffset,
        variances.byteOffset,
      );
      return true;
    };
  }

  /** The first row after `time`, which is worked out if need be. */
  #rowAfter(time: number): number {
    const times = this.#times;
    const row = Math.min(countAtOrBelow(times, time), times.length - 1);
    for (let next = this.#totals.length; next <= row; next++)
      this.#totals.push(this.#walk.addUntil(times[next], shelf.keep(this.#totals[next - 1])));
    return row;
  }

  /** `early` and `late` are the rows that end the stretches in which `start` and `end` lie. */
  #average(
    start: number,
    early: number,
    end: number,
    late: number,
    means: Float64Array,
    from: number,
    until: number,
  ): void {
    const times = this.#times;
    const totals = this.#totals;
    withScratch(() =>
      kernels.meanRates(
        from,
        until,
        inKernelMemory(totals[early - 1]).byteOffset,
        inKernelMemory(totals[early]).byteOffset,
        (times[early] - start) / (times[early] - times[early - 1]),
        inKernelMemory(totals[late - 1]).byteOffset,
        inKernelMemory(totals[late]).byteOffset,
        (times[late] - end) / (times[late] - times[late - 1]),
        1 / (end - start),
        means.byteOffset,
      ),
    );
  }
}

let tables = new WeakMap<Underlying, VarianceTable[]>();

export function suitsTable({ expiry }: Option, { surface }: Underlying): boolean {
  return surface.flat === undefined && expiry >= SHORTEST && expiry <= LONGEST;
}

/** `refinement` is a whole number. A table may be read only until another market's is asked for. */
export function varianceTable(underlying: Underlying, refinement: number): VarianceTable {
  if (!tables.has(underlying) && shelf.used > SHELF.tidyAt) {
    shelf.clear();
    tables = new WeakMap();
  }
  const own = tables.get(underlying) ?? [];
  tables.set(underlying, own);
  return (own[refinement] ??= new VarianceTable(underlying, refinement));
}

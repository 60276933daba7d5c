import { inKernelMemory, kernels, scratchCopy, withScratch } from '../kernels/kernels.ts';
import { applyToRow, takeLogs } from '../kernels/rows.ts';
import { SAME_INSTANT } from '../market/dates.ts';
import type { Underlying } from '../market/underlying.ts';
import type { Numbers } from '../math/interpolation.ts';
import { dividendDamping, LEAST_DAMPING } from './dividend-damping.ts';

// Dupire's formula in total implied variance, differenced on the caller's own mesh. Its error therefore
// shrinks with the method's, and a step takes in all the variance that the surface has between its ends.

const JUST_BEFORE = 10 * SAME_INSTANT;

/** The surface at one time: log moneyness with paid dividends added back, and total variance. */
interface Slice {
  readonly moneyness: Float64Array;
  readonly variances: Float64Array;
}

/** Writes the implied volatilities of a walk's levels, at one time. */
export type VolSampler = (time: number, vols: Float64Array) => void;

export interface WalkOptions {
  readonly start?: number;
  /** At time t, node i stands at `levels[i] × scaleAt(t)`. */
  readonly scaleAt?: (time: number) => number;
  /** A quicker way to the surface's own volatilities. */
  readonly sampleVols?: VolSampler;
  /** Copies an array to where the walk keeps it. Kernel memory saves bringing it in at each step. */
  readonly keep?: (values: Float64Array) => Float64Array;
}

/** Walks forward in time, giving the mean local variance over each step at each of some rising levels. */
export class LocalVarianceWalk {
  readonly #underlying: Underlying;
  readonly #levels: Float64Array;
  readonly #logLevels: Float64Array;
  readonly #scaleAt: (time: number) => number;
  readonly #sampleVols: VolSampler | undefined;
  readonly #elapsed: number;
  /** Variance that a step could not deliver, being negative or too large. Later steps make it up. */
  readonly #owed: Float64Array;
  #time: number;
  #slice: Slice;
  #spare: Slice;

  /** There must be at least three levels. */
  constructor(
    underlying: Underlying,
    levels: Numbers,
    { start = 0, scaleAt = () => 1, sampleVols, keep = (values) => values }: WalkOptions = {},
  ) {
    const { origin } = underlying.surface;
    const row = (): Float64Array => keep(new Float64Array(levels.length));
    this.#underlying = origin?.underlying ?? underlying;
    this.#elapsed = origin?.elapsed ?? 0;
    this.#levels = keep(new Float64Array(levels));
    this.#logLevels = new Float64Array(levels);
    takeLogs(this.#logLevels);
    this.#scaleAt = (time) => scaleAt(time - this.#elapsed);
    this.#sampleVols = sampleVols;
    this.#owed = row();
    this.#time = start + this.#elapsed;
    this.#slice = { moneyness: row(), variances: row() };
    this.#spare = { moneyness: row(), variances: row() };
    this.#sample(this.#time, this.#slice);
  }

  /** Moves on to `time`, and writes the variance a year over that step into `variances`. */
  advance(time: number, variances: Float64Array): Float64Array {
    const { flat } = this.#underlying.surface;
    if (flat !== undefined) return variances.fill(flat ** 2);
    const perYear = 1 / (time + this.#elapsed - this.#time);
    this.addUntil(time, variances.fill(0));
    for (let i = 0; i < variances.length; i++) variances[i] *= perYear;
    return variances;
  }

  /** Moves on to `time`, and adds all the variance of that step to `totals`. */
  addUntil(time: number, totals: Float64Array): Float64Array {
    const end = time + this.#elapsed;
    withScratch(() => {
      const sums = inKernelMemory(totals);
      for (const { time: exDate } of this.#underlying.carry.dividends) {
        if (exDate <= this.#time + SAME_INSTANT || exDate > end + SAME_INSTANT) continue;
        this.#accumulate(exDate - JUST_BEFORE, sums, this.#jumpsAt(exDate));
        this.#time = exDate;
        this.#sample(exDate, this.#slice);
      }
      this.#accumulate(end, sums);
      if (sums !== totals) totals.set(sums);
    });
    const last = totals.length - 1;
    totals[0] = totals[1];
    totals[last] = totals[last - 1];
    return totals;
  }

  #sample(time: number, { moneyness, variances }: Slice): void {
    const { spot, carry, surface } = this.#underlying;
    const levels = this.#levels;
    const scale = this.#scaleAt(time);
    const drag = carry.dividendDrag(time) / scale;
    const perForward = scale / (spot * carry.growth(time));
    const shift = Math.log(perForward);
    if (drag === 0) for (let i = 0; i < levels.length; i++) moneyness[i] = shift + this.#logLevels[i];
    else {
      for (let i = 0; i < levels.length; i++) moneyness[i] = (levels[i] + drag) * perForward;
      takeLogs(moneyness);
    }
    if (time <= 0) return void variances.fill(0);
    if (this.#sampleVols) this.#sampleVols(time, variances);
    else {
      for (let i = 0; i < levels.length; i++) variances[i] = levels[i] * scale;
      applyToRow(surface.smile(time), variances);
    }
    for (let i = 0; i < levels.length; i++) variances[i] *= variances[i] * time;
  }

  /** How far total variance at each level, less the dividend, is above what it was just before the ex-date. */
  #jumpsAt(exDate: number): Float64Array {
    const { carry, surface } = this.#underlying;
    const [cash, scale] = [carry.dividendAt(exDate), this.#scaleAt(exDate)];
    const volsAt = (time: number, drop: number): Float64Array => {
      const row = scratchCopy(this.#levels);
      for (let i = 0; i < row.length; i++) row[i] = Math.max(row[i] * scale, 2 * cash) - drop;
      return applyToRow(surface.smile(time), row);
    };
    const [before, jumps] = [volsAt(Math.max(exDate - JUST_BEFORE, SAME_INSTANT), 0), volsAt(exDate, cash)];
    for (let i = 0; i < jumps.length; i++) jumps[i] = (jumps[i] * jumps[i] - before[i] * before[i]) * exDate;
    return jumps;
  }

  /** Adds the local variance from the present time until `end`, and any `jumps` there. Both rows are in kernel memory. */
  #accumulate(end: number, totals: Float64Array, jumps?: Float64Array): void {
    const years = end - this.#time;
    if (years <= SAME_INSTANT) return;
    const { spot, carry } = this.#underlying;
    const middle = end - years / 2;
    const { paid, decay } = dividendDamping(carry, spot, middle);
    const [early, late] = [this.#slice, this.#spare];
    this.#sample(end, late);
    if (jumps) for (let i = 0; i < jumps.length; i++) late.variances[i] += jumps[i];
    const owed = inKernelMemory(this.#owed);
    kernels.addLocalVariances(
      totals.length,
      years,
      middle,
      carry.dividendDrag(middle) / this.#scaleAt(middle),
      paid,
      decay,
      LEAST_DAMPING,
      inKernelMemory(this.#levels).byteOffset,
      inKernelMemory(early.moneyness).byteOffset,
      inKernelMemory(early.variances).byteOffset,
      inKernelMemory(late.moneyness).byteOffset,
      inKernelMemory(late.variances).byteOffset,
      jumps?.byteOffset ?? 0,
      owed.byteOffset,
      totals.byteOffset,
    );
    if (owed !== this.#owed) this.#owed.set(owed);
    [this.#slice, this.#spare] = [late, early];
    this.#time = end;
  }
}

/** The mean local variance at each level, over each step between the rising `times`. */
export function localVariances(
  underlying: Underlying,
  levels: Numbers,
  times: readonly number[],
  scaleAt?: (time: number) => number,
): Float64Array[] {
  const walk = new LocalVarianceWalk(underlying, levels, { start: times[0], scaleAt });
  const count = levels.length;
  const rows = new Float64Array(count * (times.length - 1));
  return times
    .slice(1)
    .map((time, step) => walk.advance(time, rows.subarray(step * count, (step + 1) * count)));
}

/** Local volatility by level, over the moment before `years`. */
export function localVolAt(underlying: Underlying, years: number): (level: number) => number {
  const times = [years * (1 - 1e-4), years];
  return (level) =>
    Math.sqrt(localVariances(underlying, [0.9995 * level, level, 1.0005 * level], times)[0][1]);
}

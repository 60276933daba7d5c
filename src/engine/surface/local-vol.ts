import { SAME_INSTANT } from '../market/dates.ts';
import type { Underlying } from '../market/underlying.ts';
import type { Numbers } from '../math/interpolation.ts';
import { dividendDamping, LEAST_DAMPING } from './dividend-damping.ts';

// Dupire's formula in total implied variance, differenced on the caller's own mesh. Its error therefore
// shrinks with the method's, and a step takes in all the variance that the surface has between its ends.

/** Where a surface has butterfly arbitrage, Dupire's denominator is held here. */
const LEAST_DENSITY = 0.01;
const JUST_BEFORE = 10 * SAME_INSTANT;

/** The surface at one time: log moneyness with paid dividends added back, and total variance. */
interface Slice {
  readonly moneyness: Float64Array;
  readonly variances: Float64Array;
}

/** The risk-neutral density over the lognormal one, from total variance and its derivatives in `k`. */
function densityRatio(k: number, variance: number, logSlope: number, bend: number): number {
  const tilt = 1 - 0.5 * k * logSlope;
  return tilt * tilt - 0.25 * logSlope * logSlope * variance * (1 + 0.25 * variance) + 0.5 * bend;
}

/** Writes the implied volatilities of a walk's levels, at one time. */
export type VolSampler = (time: number, vols: Float64Array) => void;

export interface WalkOptions {
  readonly start?: number;
  /** At time t, node i stands at `levels[i] × scaleAt(t)`. */
  readonly scaleAt?: (time: number) => number;
  /** A quicker way to the surface's own volatilities. */
  readonly sampleVols?: VolSampler;
}

/** Walks forward in time, giving the mean local variance over each step at each of some rising levels. */
export class LocalVarianceWalk {
  readonly #underlying: Underlying;
  readonly #levels: Numbers;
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
    { start = 0, scaleAt = () => 1, sampleVols }: WalkOptions = {},
  ) {
    const { origin } = underlying.surface;
    const row = (): Float64Array => new Float64Array(levels.length);
    this.#underlying = origin?.underlying ?? underlying;
    this.#elapsed = origin?.elapsed ?? 0;
    this.#levels = levels;
    this.#logLevels = row();
    for (let i = 0; i < levels.length; i++) this.#logLevels[i] = Math.log(levels[i]);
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
    const { carry, surface } = this.#underlying;
    if (surface.flat !== undefined) return variances.fill(surface.flat ** 2);
    const end = time + this.#elapsed;
    const span = end - this.#time;
    variances.fill(0);
    for (const { time: exDate } of carry.dividends) {
      if (exDate <= this.#time + SAME_INSTANT || exDate > end + SAME_INSTANT) continue;
      this.#accumulate(exDate - JUST_BEFORE, span, variances, this.#jumpsAt(exDate));
      this.#time = exDate;
      this.#sample(exDate, this.#slice);
    }
    this.#accumulate(end, span, variances);
    const last = variances.length - 1;
    variances[0] = variances[1];
    variances[last] = variances[last - 1];
    return variances;
  }

  #sample(time: number, { moneyness, variances }: Slice): void {
    const { spot, carry, surface } = this.#underlying;
    const levels = this.#levels;
    const scale = this.#scaleAt(time);
    const drag = carry.dividendDrag(time) / scale;
    const shift = Math.log(scale / (spot * carry.growth(time)));
    for (let i = 0; i < levels.length; i++) {
      moneyness[i] = shift + (drag === 0 ? this.#logLevels[i] : Math.log(levels[i] + drag));
    }
    if (time <= 0) return void variances.fill(0);
    if (this.#sampleVols) this.#sampleVols(time, variances);
    else {
      const smile = surface.smile(time);
      for (let i = 0; i < levels.length; i++) variances[i] = smile(levels[i] * scale);
    }
    for (let i = 0; i < levels.length; i++) variances[i] *= variances[i] * time;
  }

  /** How far total variance at each level, less the dividend, is above what it was just before the ex-date. */
  #jumpsAt(exDate: number): Float64Array {
    const { carry, surface } = this.#underlying;
    const [before, after] = [
      surface.smile(Math.max(exDate - JUST_BEFORE, SAME_INSTANT)),
      surface.smile(exDate),
    ];
    const [cash, scale] = [carry.dividendAt(exDate), this.#scaleAt(exDate)];
    return Float64Array.from(this.#levels, (level) => {
      const strike = Math.max(level * scale, 2 * cash);
      return (after(strike - cash) ** 2 - before(strike) ** 2) * exDate;
    });
  }

  /** Adds the local variance from the present time until `end`, and any `jumps` there, to a step of `span`. */
  #accumulate(end: number, span: number, variances: Float64Array, jumps?: Float64Array): void {
    const step = end - this.#time;
    if (step <= SAME_INSTANT) return;
    const { spot, carry } = this.#underlying;
    const middle = end - step / 2;
    const drag = carry.dividendDrag(middle) / this.#scaleAt(middle);
    const damping = dividendDamping(carry, spot, middle);
    const { moneyness: earlyK, variances: early } = this.#slice;
    const { moneyness: lateK, variances: late } = this.#spare;
    const owed = this.#owed;
    const [stepShare, perYear] = [step / middle, 1 / span];
    this.#sample(end, this.#spare);
    jumps?.forEach((jump, i) => (late[i] += jump));

    for (let i = 1; i < early.length - 1; i++) {
      const k = (earlyK[i] + lateK[i]) / 2;
      const below = k - (earlyK[i - 1] + lateK[i - 1]) / 2;
      const above = (earlyK[i + 1] + lateK[i + 1]) / 2 - k;
      const w = (early[i] + late[i]) / 2;
      const perCube = 1 / (below * above * (below + above));
      const riseBelow = (w - (early[i - 1] + late[i - 1]) / 2) * above * perCube;
      const riseAbove = ((early[i + 1] + late[i + 1]) / 2 - w) * below * perCube;
      const slope = riseBelow * above + riseAbove * below;
      const bend = 2 * (riseAbove - riseBelow);
      const impliedGain = w * stepShare;
      let gain = late[i] - early[i] - slope * (lateK[i] - earlyK[i]) + owed[i];
      let density: number;
      let leverage = 1;
      if (drag === 0) density = densityRatio(k, w, slope / w, bend);
      else {
        // Written as a change from the flat surface, whose local volatility is known exactly.
        const root = damping(k);
        const rootSlope = root > LEAST_DAMPING ? damping.decay * (1 - root) : 0;
        const here = root * root;
        const dampingSlope = 2 * root * rootSlope;
        const dampingBend = 2 * rootSlope * (rootSlope - damping.decay * root);
        const flatDensity = densityRatio(k, w * here, dampingSlope / here, w * dampingBend);
        const fullBend = bend * here + 2 * slope * dampingSlope + w * dampingBend;
        density = densityRatio(k, w * here, slope / w + dampingSlope / here, fullBend);
        leverage = here * (1 + drag / this.#levels[i]) ** 2;
        gain = impliedGain * Math.max(flatDensity, LEAST_DENSITY) + leverage * (gain - impliedGain);
      }
      // Comparisons are false for NaN, which coinciding nodes can give.
      const held = density > LEAST_DENSITY ? density : LEAST_DENSITY;
      const most = 25 * (impliedGain + (jumps ? Math.max(jumps[i], 0) : 0)) + step;
      const delivered = gain > 0 ? Math.min(gain / held, most) : 0;
      owed[i] = gain > 0 && delivered < most ? 0 : (gain - delivered * held) / leverage || 0;
      variances[i] += delivered * perYear;
    }
    [this.#slice, this.#spare] = [this.#spare, this.#slice];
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

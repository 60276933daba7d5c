import type { Slice } from '../variance-quotes.ts';
import { moneynessAt, type Knots } from './knots.ts';
import type { NormalEquations, Term } from './normal-equations.ts';

/** The weights of the squared derivatives of θ, the logarithm of the variance gained between expiries. */
export interface Smoothing {
  readonly bend: number;
  /** Of the slope among an expiry's quotes, and beyond them, where it levels the wings off. */
  readonly innerSlope: number;
  readonly outerSlope: number;
  /** Of the change in slope from one expiry to the next. */
  readonly drift: number;
  /** What is known of θ's slope between two times, apart from the quotes, by standardised strike. */
  readonly expected?: (
    from: number,
    to: number,
  ) => ((strike: number) => { slope: number; weight: number }) | undefined;
}

/** Forward variance is held above this share of the at-the-money variance rate. */
const LEAST_GAIN = 1e-4;
const FLOOR_WEIGHT = 1e3;
const NOTHING_EXPECTED = { slope: 0, weight: 0 };

/**
 * Roughness of the forward variance, which is the numerator of local variance. Strikes are measured in
 * asinh(moneyness / deviation), so that one weight suits a day and ten years, the money and the wings.
 */
export class Roughness implements Term {
  /** Shortens a step in θ, and costs nothing. */
  damping = 0;
  readonly #count: number;
  readonly #smoothing: Smoothing;
  /** From each knot to the next. */
  readonly #gap: Float64Array;
  readonly #slopeWeight: Float64Array;
  readonly #expectedRise: Float64Array;
  readonly #floor: number[];
  readonly #theta: Float64Array;
  readonly #rate: Float64Array;

  constructor(
    knots: Knots,
    slices: readonly Slice[],
    centralVariances: readonly number[],
    smoothing: Smoothing,
  ) {
    const size = slices.length * knots.count;
    this.#count = knots.count;
    this.#smoothing = smoothing;
    this.#gap = new Float64Array(size);
    this.#slopeWeight = new Float64Array(size);
    this.#expectedRise = new Float64Array(size);
    this.#theta = new Float64Array(size);
    this.#rate = new Float64Array(size);
    this.#floor = slices.map(({ years, quotes }, i) => {
      const since = i > 0 ? slices[i - 1].years : 0;
      const expected = smoothing.expected?.(since, years);
      const deviation = Math.sqrt(centralVariances[i]);
      for (let j = 0; j < knots.count; j++) {
        const [from, to] = [moneynessAt(knots, j), moneynessAt(knots, j + 1)];
        const outside = to < quotes[0].moneyness || from > quotes[quotes.length - 1].moneyness;
        const [left, right] = [Math.asinh(from / deviation), Math.asinh(to / deviation)];
        const { slope, weight } = expected?.((left + right) / 2) ?? NOTHING_EXPECTED;
        const at = i * knots.count + j;
        this.#gap[at] = right - left;
        this.#slopeWeight[at] = weight + (outside ? smoothing.outerSlope : smoothing.innerSlope);
        this.#expectedRise[at] = (slope * this.#gap[at] * weight) / this.#slopeWeight[at];
      }
      return Math.log(LEAST_GAIN * centralVariances[i] * (1 - since / years));
    });
  }

  /** Puts `weight` times the derivatives of one θ into the open row. */
  #put(equations: NormalEquations, i: number, j: number, weight: number): void {
    const derivative = weight * this.#rate[i * this.#count + j];
    equations.put(i, j, derivative);
    if (i > 0) equations.put(i - 1, j, -derivative);
  }

  /** The same for one θ less that of the expiry before. */
  #putChange(equations: NormalEquations, i: number, j: number, weight: number): void {
    const later = weight * this.#rate[i * this.#count + j];
    const earlier = weight * this.#rate[(i - 1) * this.#count + j];
    equations.put(i, j, later);
    equations.put(i - 1, j, -later - earlier);
    if (i > 1) equations.put(i - 2, j, earlier);
  }

  cost(coefficients: Float64Array, equations?: NormalEquations): number {
    const [count, theta, gap] = [this.#count, this.#theta, this.#gap];
    for (let at = 0; at < theta.length; at++) {
      const gain = coefficients[at] - (at < count ? 0 : coefficients[at - count]);
      theta[at] = Math.log(gain);
      this.#rate[at] = 1 / gain;
    }
    let twiceCost = 0;
    for (let i = 0, at = 0; at < theta.length; i++) {
      for (let j = 0; j < count; j++, at++) {
        const deficit = Math.min(theta[at] - this.#floor[i], 0);
        twiceCost += FLOOR_WEIGHT * deficit * deficit;
        if (equations) {
          this.#put(equations, i, j, 1);
          equations.close(FLOOR_WEIGHT * deficit, this.damping + (deficit < 0 ? FLOOR_WEIGHT : 0));
        }
        if (j === count - 1) continue;

        const rise = theta[at + 1] - theta[at];
        const slopeWeight = this.#slopeWeight[at] / gap[at];
        const surprise = rise - this.#expectedRise[at];
        twiceCost += slopeWeight * surprise * surprise;
        if (equations) {
          this.#put(equations, i, j, -1);
          this.#put(equations, i, j + 1, 1);
          equations.close(slopeWeight * surprise, slopeWeight);
        }

        if (i > 0) {
          const drift = rise - (theta[at + 1 - count] - theta[at - count]);
          const driftWeight = this.#smoothing.drift / gap[at];
          twiceCost += driftWeight * drift * drift;
          if (equations) {
            this.#putChange(equations, i, j, -1);
            this.#putChange(equations, i, j + 1, 1);
            equations.close(driftWeight * drift, driftWeight);
          }
        }

        if (j > 0) {
          const bend = rise / gap[at] - (theta[at] - theta[at - 1]) / gap[at - 1];
          const bendWeight = (2 * this.#smoothing.bend) / (gap[at] + gap[at - 1]);
          twiceCost += bendWeight * bend * bend;
          if (equations) {
            this.#put(equations, i, j - 1, 1 / gap[at - 1]);
            this.#put(equations, i, j, -1 / gap[at - 1] - 1 / gap[at]);
            this.#put(equations, i, j + 1, 1 / gap[at]);
            equations.close(bendWeight * bend, bendWeight);
          }
        }
      }
    }
    return twiceCost / 2;
  }
}

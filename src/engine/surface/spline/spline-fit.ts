import { withScratch } from '../../kernels/kernels.ts';
import { centralVariance, type Slice } from '../variance-quotes.ts';
import { Butterflies } from './butterflies.ts';
import type { Knots } from './knots.ts';
import { NormalEquations, type Term } from './normal-equations.ts';
import { Roughness, type Smoothing } from './roughness.ts';
import type { Spline } from './spline-surface.ts';

const PENALISED_PER_KNOT = 3;
const FIRST_DAMPING = 0.1;
const VERIFIED_PER_KNOT = 12;
/** The least density ratio that a finished fit may have at a verified point. */
const SAFE_RATIO = 2e-4;

/** At-the-money total variances, made to rise. */
export function risingCentralVariances(slices: readonly Slice[]): number[] {
  let least = 0;
  return slices.map((slice, i) => {
    const variance = Math.max(centralVariance(slice), least);
    if (i + 1 < slices.length) least = variance * (1 + 0.05 * (slices[i + 1].years / slice.years - 1));
    return variance;
  });
}

/**
 * The search for a spline of total variance, over all expiries at once. Each coefficient always exceeds
 * that of the expiry before, which rules out calendar arbitrage at every strike and time.
 */
export class SplineFit {
  /** Expiry by expiry. */
  coefficients: Float64Array;
  readonly butterflies: Butterflies;
  readonly #knots: Knots;
  readonly #expiries: number[];
  readonly #central: number[];
  readonly #terms: Term[];
  readonly #roughness: Roughness;
  readonly #verifier: Butterflies;

  constructor(knots: Knots, slices: readonly Slice[], smoothing: Smoothing, misfits: readonly Term[]) {
    this.#knots = knots;
    this.#expiries = slices.map(({ years }) => years);
    this.#central = risingCentralVariances(slices);
    this.coefficients = this.#withoutSmile();
    this.butterflies = new Butterflies(knots, this.#central[slices.length - 1], PENALISED_PER_KNOT);
    this.#verifier = new Butterflies(knots, this.#central[slices.length - 1], VERIFIED_PER_KNOT);
    this.#roughness = new Roughness(knots, slices, this.#central, smoothing);
    this.#terms = [...misfits, this.#roughness, this.butterflies];
  }

  #withoutSmile(): Float64Array {
    const { count } = this.#knots;
    const flat = new Float64Array(this.#central.length * count);
    this.#central.forEach((variance, i) => flat.fill(variance, i * count, (i + 1) * count));
    return flat;
  }

  #cost(coefficients: Float64Array, equations?: NormalEquations): number {
    let cost = 0;
    for (const term of this.#terms) cost += term.cost(coefficients, equations);
    return cost;
  }

  /** Takes `length` of a step, but bends it wherever an expiry would come close to the one before. */
  #advance(step: Float64Array, length: number): Float64Array {
    const { count } = this.#knots;
    const from = this.coefficients;
    const to = new Float64Array(from.length);
    for (let at = 0; at < from.length; at++) {
      const gain = from[at] - (at < count ? 0 : from[at - count]);
      const base = at < count ? 0 : to[at - count];
      const kept = (from[at] + length * step[at] - base) / gain;
      to[at] = base + gain * (kept > 0.5 ? kept : 0.25 / (1 - kept));
    }
    return to;
  }

  /** Gauss-Newton with a line search, until a step saves less than `tolerance` of the cost. */
  minimise(iterations: number, tolerance: number): void {
    this.butterflies.chooseTimes(this.coefficients);
    withScratch(() => {
      const equations = new NormalEquations(this.#expiries.length, this.#knots.count);
      const step = new Float64Array(this.coefficients.length);
      let ridge = 1e-15;
      let length = 1;
      let damping = FIRST_DAMPING;
      for (let iteration = 0; iteration < iterations; iteration++) {
        equations.clear();
        this.#roughness.damping = damping;
        const cost = this.#cost(this.coefficients, equations);
        if (!equations.solve(step, ridge)) {
          ridge *= 100;
          continue;
        }
        let trial: Float64Array;
        let saving: number;
        for (length = Math.min(4 * length, 1); ; length /= 2) {
          trial = this.#advance(step, length);
          saving = cost - this.#cost(trial);
          if (saving > 0) break;
          if (length < 1e-6) return;
        }
        this.coefficients = trial;
        damping *= length < 1 ? 4 : 1 / 4;
        if (saving < tolerance * cost * length) return;
      }
    });
  }

  #isSafe(coefficients: Float64Array): boolean {
    this.#verifier.chooseTimes(coefficients);
    this.#verifier.cost(coefficients);
    return this.#verifier.least > SAFE_RATIO;
  }

  /** Checks far more points, and penalises them ever harder until none has a butterfly. Failing that, it flattens the smiles. */
  removeButterflies(): void {
    if (this.#isSafe(this.coefficients)) return;
    this.#terms.push(this.#verifier);
    this.#verifier.margin = this.butterflies.margin;
    for (let round = 0; round < 8; round++) {
      this.#verifier.stiffness = this.butterflies.stiffness * 10 ** (round / 2);
      this.minimise(15, 1e-2);
      if (this.#isSafe(this.coefficients)) return;
    }
    const [fitted, flat] = [this.coefficients, this.#withoutSmile()];
    for (let share = 2 ** -12; share <= 1 && !this.#isSafe(this.coefficients); share *= 2)
      this.coefficients = fitted.map((value, at) => value + share * (flat[at] - value));
  }

  get spline(): Spline {
    const { scale, start, step, count } = this.#knots;
    const variances = this.#expiries.map((_, i) => [
      ...this.coefficients.subarray(i * count, (i + 1) * count),
    ]);
    return { scale, start, step, expiries: this.#expiries, variances };
  }
}

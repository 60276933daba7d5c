import { midVariance, type Slice, type VarianceQuote } from '../variance-quotes.ts';
import { samplesAt, weigh, type Knots, type Samples } from './knots.ts';
import type { NormalEquations, Term } from './normal-equations.ts';

/** The cost of missing a quote. `curvature` is that of a parabola that stands in for it, so it is positive. */
export interface Loss {
  cost(miss: number): number;
  slope(miss: number): number;
  curvature(miss: number): number;
}

/** The total variance that counts as a miss of 1. */
export type MissUnit = (quote: VarianceQuote, years: number) => number;

/** How far the spline is from the quotes. */
export class Misfit implements Term {
  loss: Loss;
  readonly #knotCount: number;
  readonly #samples: Samples;
  readonly #expiry: Int32Array;
  readonly #target: Float64Array;
  readonly #precision: Float64Array;

  constructor(knots: Knots, slices: readonly Slice[], unit: MissUnit, loss: Loss) {
    const quotes = slices.flatMap((slice) => slice.quotes);
    this.loss = loss;
    this.#knotCount = knots.count;
    this.#samples = samplesAt(
      knots,
      quotes.map(({ moneyness }) => moneyness),
    );
    this.#expiry = Int32Array.from(slices.flatMap((slice, i) => slice.quotes.map(() => i)));
    this.#target = Float64Array.from(quotes, midVariance);
    this.#precision = Float64Array.from(quotes, (quote, q) => 1 / unit(quote, slices[this.#expiry[q]].years));
  }

  #miss(coefficients: Float64Array, q: number): number {
    const offset = this.#expiry[q] * this.#knotCount + this.#samples.first[q];
    return (weigh(this.#samples.value, q, coefficients, offset) - this.#target[q]) * this.#precision[q];
  }

  misses(coefficients: Float64Array): Float64Array {
    return this.#target.map((_, q) => Math.abs(this.#miss(coefficients, q)));
  }

  cost(coefficients: Float64Array, equations?: NormalEquations): number {
    const { first, value } = this.#samples;
    let cost = 0;
    for (let q = 0; q < first.length; q++) {
      const miss = this.#miss(coefficients, q);
      cost += this.loss.cost(miss);
      if (!equations) continue;
      for (let j = 0; j < 4; j++)
        equations.put(this.#expiry[q], first[q] + j, value[4 * q + j] * this.#precision[q]);
      equations.close(this.loss.slope(miss), this.loss.curvature(miss));
    }
    return cost;
  }
}

import { moneynessAt, samplesAt, weigh, type Knots, type Samples } from './knots.ts';
import type { NormalEquations, Term } from './normal-equations.ts';

/** A time at which the density is checked: `share` of the way on from an expiry, or `extra` variance past the last. */
interface CheckTime {
  readonly expiry: number;
  readonly share: number;
  readonly extra: number;
}

/** A density ratio under this is discouraged gently, since local variance is inversely proportional to it. */
const COMFORTABLE = 0.3;

/**
 * A penalty on butterfly arbitrage, at points between the knots and between the expiries. It watches Durrleman's
 * ratio of the surface's density to the lognormal one at the same volatility, which must be positive.
 */
export class Butterflies implements Term {
  /** The ratio below which the stiff penalty starts. */
  margin = 0.03;
  stiffness = 0;
  gentleStiffness = 0;
  /** The least ratio met by the latest call of `cost`. */
  least = Infinity;
  readonly #count: number;
  readonly #fineness: number;
  readonly #lastVariance: number;
  #times: CheckTime[] = [];
  readonly #samples: Samples;
  readonly #blend: Float64Array;

  /** `fineness` is the number of points to a knot. `lastVariance` is the last expiry's, at the money. */
  constructor(knots: Knots, lastVariance: number, fineness: number) {
    const points = Array.from({ length: (knots.count + 1) * fineness }, (_, p) =>
      moneynessAt(knots, p / fineness - 1),
    );
    this.#count = knots.count;
    this.#fineness = fineness;
    this.#lastVariance = lastVariance;
    this.#samples = samplesAt(knots, points);
    this.#blend = new Float64Array(knots.count);
  }

  /**
   * Spaces the times so that no strike's variance grows much from one to the next.
   * Before the first expiry the ratio is concave in time, so that stretch needs no check.
   */
  chooseTimes(coefficients: Float64Array): void {
    const count = this.#count;
    const last = coefficients.length / count - 1;
    this.#times = [0, 0.3, 1, 3, 10, 100].map((times) => ({
      expiry: last,
      share: 0,
      extra: times * this.#lastVariance,
    }));
    for (let expiry = 0; expiry < last; expiry++) {
      let growth = 1.001;
      for (let at = expiry * count; at < (expiry + 1) * count; at++)
        growth = Math.max(growth, coefficients[at + count] / coefficients[at]);
      const steps = Math.ceil((this.#fineness * Math.log2(growth)) / 2);
      for (let step = 0; step < steps; step++)
        this.#times.push({ expiry, share: (growth ** (step / steps) - 1) / (growth - 1), extra: 0 });
    }
  }

  cost(coefficients: Float64Array, equations?: NormalEquations): number {
    let cost = 0;
    this.least = Infinity;
    for (const time of this.#times) cost += this.#costAt(time, coefficients, equations);
    return cost;
  }

  #costAt(
    { expiry, share, extra }: CheckTime,
    coefficients: Float64Array,
    equations?: NormalEquations,
  ): number {
    const { moneyness, first, value, slope, bend } = this.#samples;
    const [count, blend] = [this.#count, this.#blend];
    for (let j = 0, at = expiry * count; j < count; j++, at++)
      blend[j] =
        coefficients[at] + (share > 0 ? share * (coefficients[at + count] - coefficients[at]) : extra);

    let twiceCost = 0;
    let least = this.least;
    for (let p = 0; p < first.length; p++) {
      const reciprocal = 1 / weigh(value, p, blend, first[p]);
      const skew = weigh(slope, p, blend, first[p]);
      const lean = 0.5 * moneyness[p] * reciprocal;
      const lead = 1 - lean * skew;
      const spread = 0.25 * reciprocal + 0.0625;
      // No sound smile has a negative lead. Keeping its sign stops a search from settling on that side of zero.
      const size = Math.abs(lead);
      const ratio = lead * size - skew * skew * spread + 0.5 * weigh(bend, p, blend, first[p]);
      if (ratio < least) least = ratio;
      if (ratio >= COMFORTABLE) continue;

      const unease = ratio - COMFORTABLE;
      const breach = Math.min(ratio - this.margin, 0);
      twiceCost += this.gentleStiffness * unease * unease + this.stiffness * breach * breach;
      if (!equations) continue;
      const byValue = skew * reciprocal * (2 * size * lean + 0.25 * skew * reciprocal);
      const bySkew = -2 * (size * lean + skew * spread);
      for (let j = 0, at = 4 * p; j < 4; j++, at++) {
        const derivative = byValue * value[at] + bySkew * slope[at] + 0.5 * bend[at];
        equations.put(expiry, first[p] + j, (1 - share) * derivative);
        if (share > 0) equations.put(expiry + 1, first[p] + j, share * derivative);
      }
      equations.close(
        this.gentleStiffness * unease + this.stiffness * breach,
        this.gentleStiffness + (breach < 0 ? this.stiffness : 0),
      );
    }
    this.least = least;
    return twiceCost / 2;
  }
}

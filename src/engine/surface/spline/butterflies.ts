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

/** Before the first expiry the ratio is concave in time, so that stretch needs no check. */
function checkTimes(centralVariances: readonly number[], perDoubling: number): CheckTime[] {
  return centralVariances.flatMap((variance, expiry) => {
    if (expiry === centralVariances.length - 1)
      return [0, 0.3, 1, 3, 10, 100].map((times) => ({ expiry, share: 0, extra: times * variance }));
    const growth = centralVariances[expiry + 1] / variance;
    const steps = Math.max(Math.ceil(perDoubling * Math.log2(growth)), Math.ceil(perDoubling / 2));
    return Array.from({ length: steps }, (_, step) => ({
      expiry,
      share: (growth ** (step / steps) - 1) / (growth - 1),
      extra: 0,
    }));
  });
}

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
  readonly #times: CheckTime[];
  readonly #samples: Samples;
  readonly #blend: Float64Array;

  constructor(knots: Knots, centralVariances: readonly number[], fineness: number) {
    const points = Array.from({ length: (knots.count + 1) * fineness }, (_, p) =>
      moneynessAt(knots, p / fineness - 1),
    );
    this.#count = knots.count;
    this.#times = checkTimes(centralVariances, fineness);
    this.#samples = samplesAt(knots, points);
    this.#blend = new Float64Array(knots.count);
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
      const ratio = lead * lead - skew * skew * spread + 0.5 * weigh(bend, p, blend, first[p]);
      if (ratio < least) least = ratio;
      if (ratio >= COMFORTABLE) continue;

      const unease = ratio - COMFORTABLE;
      const breach = Math.min(ratio - this.margin, 0);
      twiceCost += this.gentleStiffness * unease * unease + this.stiffness * breach * breach;
      if (!equations) continue;
      const byValue = skew * reciprocal * (2 * lead * lean + 0.25 * skew * reciprocal);
      const bySkew = -2 * (lead * lean + skew * spread);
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

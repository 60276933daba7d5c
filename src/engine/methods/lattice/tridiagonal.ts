/** Row i reads below[i] × x[i−1] + middle[i] × x[i] + above[i] × x[i+1] = right[i]. */
export class Tridiagonal {
  readonly below: Float64Array;
  readonly middle: Float64Array;
  readonly above: Float64Array;
  readonly right: Float64Array;
  readonly #ratios: Float64Array;
  /** −1 where an unknown is held at its floor, and 1 at its ceiling. */
  readonly #held: Int8Array;

  constructor(size: number) {
    const row = (): Float64Array => new Float64Array(size);
    [this.below, this.middle, this.above, this.right, this.#ratios] = [row(), row(), row(), row(), row()];
    this.#held = new Int8Array(size);
  }

  solve(x: Float64Array): Float64Array {
    this.#held.fill(0);
    return this.#eliminate(x);
  }

  /**
   * Solves within bounds, by the primal-dual active-set method, starting from the bounds that `x` is on.
   * That is the complementarity problem of early exercise and, for a symmetric matrix, a quadratic programme.
   */
  solveWithin(x: Float64Array, floors: Float64Array, ceilings?: Float64Array): Float64Array {
    const { below, middle, above, right } = this;
    const held = this.#held;
    const last = x.length - 1;
    for (let i = 0; i <= last; i++)
      held[i] = x[i] <= floors[i] ? -1 : ceilings && x[i] >= ceilings[i] ? 1 : 0;
    for (let round = 0, settled = false; !settled && round <= last; round++) {
      for (let i = 0; i <= last; i++) if (held[i]) x[i] = ceilings && held[i] > 0 ? ceilings[i] : floors[i];
      this.#eliminate(x);
      settled = true;
      for (let i = 0; i <= last; i++) {
        let hold = x[i] < floors[i] ? -1 : ceilings && x[i] > ceilings[i] ? 1 : 0;
        if (held[i]) {
          const sides = (i > 0 ? below[i] * x[i - 1] : 0) + (i < last ? above[i] * x[i + 1] : 0);
          const pull = right[i] - sides - middle[i] * x[i];
          // A pull that is only rounding would let go and take hold for ever.
          if (pull * held[i] >= -1e-13 * Math.abs(middle[i] * x[i])) hold = held[i];
        }
        if (hold !== held[i]) settled = false;
        held[i] = hold;
      }
    }
    return x;
  }

  /** Thomas's algorithm, which leaves the held unknowns as they are. */
  #eliminate(x: Float64Array): Float64Array {
    const { below, middle, above, right } = this;
    const [ratios, held] = [this.#ratios, this.#held];
    for (let i = 0, ratio = 0, before = 0; i < x.length; i++) {
      const pivot = 1 / (middle[i] - below[i] * ratio);
      ratios[i] = ratio = held[i] ? 0 : above[i] * pivot;
      x[i] = before = held[i] ? x[i] : (right[i] - below[i] * before) * pivot;
    }
    for (let i = x.length - 2; i >= 0; i--) x[i] -= ratios[i] * x[i + 1];
    return x;
  }
}

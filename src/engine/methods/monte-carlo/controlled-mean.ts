import { BATCH_PATHS } from './path-batch.ts';

/** The mean of antithetic pairs, less its regression on a control whose own mean is known to be zero. */
export class ControlledMean {
  #pairs = 0;
  #value = 0;
  #control = 0;
  #valueSquares = 0;
  #controlSquares = 0;
  #products = 0;

  /** Takes in a batch, whose `controls` have a true mean of `centre`. */
  add(values: Float64Array, controls: Float64Array, centre: number): void {
    for (let p = 0; p < BATCH_PATHS; p += 2) {
      // Welford's updates, so that a sure payoff has no variance from rounding.
      const valueGap = (values[p] + values[p + 1]) / 2 - this.#value;
      const controlGap = (controls[p] + controls[p + 1]) / 2 - centre - this.#control;
      const share = 1 / ++this.#pairs;
      this.#value += share * valueGap;
      this.#control += share * controlGap;
      this.#valueSquares += (1 - share) * valueGap * valueGap;
      this.#controlSquares += (1 - share) * controlGap * controlGap;
      this.#products += (1 - share) * valueGap * controlGap;
    }
  }

  get #slope(): number {
    return this.#controlSquares > 0 ? this.#products / this.#controlSquares : 0;
  }

  get mean(): number {
    return this.#value - this.#slope * this.#control;
  }

  get standardError(): number {
    return Math.sqrt(Math.max(this.#valueSquares - this.#slope * this.#products, 0)) / this.#pairs;
  }
}

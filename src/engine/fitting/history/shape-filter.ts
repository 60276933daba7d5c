import { evenlySpaced, sum } from '../../math/collections.ts';
import { clamp, countAtOrBelow, interpolateLinear } from '../../math/interpolation.ts';
import type { Smoothing } from '../../surface/spline/roughness.ts';
import { splineVariances, type Spline } from '../../surface/spline/spline-surface.ts';

// A surface's shape is the slope of its log forward variance across standardised strikes, in bands of tenor.
// Its level is left alone: the quotes settle that to a hair, and it really does jump from day to day.

const TENORS = [0, 0.03, 0.08, 0.17, 0.33, 0.6, 1, 2];
const STRIKE_STEP = 0.25;
const STRIKES = evenlySpaced(-3, 2.5, 23);
/** A slope is never taken to be known better than this variance. */
const LEAST_NOISE = 1e-4;

/** The variances of a day's true change and of a day's error of fit, for each parameter. */
export interface ShapeNoise {
  readonly change: readonly number[];
  readonly error: readonly number[];
}

/** The slope of the log variance gained between two times, at strikes measured in the deviation at `unitTime`. */
function slopesBetween(
  spline: Spline,
  from: number,
  to: number,
  unitTime: number,
  width: number,
): (strike: number) => number {
  const [early, late] = [splineVariances(spline, from), splineVariances(spline, to)];
  const deviation = Math.sqrt(splineVariances(spline, unitTime)(0));
  const logGain = (strike: number): number => {
    const moneyness = deviation * Math.sinh(strike);
    return Math.log(late(moneyness) - early(moneyness));
  };
  return (strike) => (logGain(strike + width / 2) - logGain(strike - width / 2)) / width;
}

export function shapeOf(spline: Spline): number[] {
  return TENORS.slice(1).flatMap((to, band) =>
    STRIKES.map(slopesBetween(spline, TENORS[band], to, (TENORS[band] + to) / 2, STRIKE_STEP)),
  );
}

/**
 * A random walk seen with error has daily differences of variance change + 2 × error, and neighbouring ones
 * share a covariance of −error. One split serves all parameters, since each has only a short history.
 */
export function estimateNoise(shapes: readonly (readonly number[])[]): ShapeNoise {
  const moments = shapes[0].map((_, p) => {
    const steps = shapes.slice(1).map((shape, day) => shape[p] - shapes[day][p]);
    const variance = sum(steps.map((step) => step * step)) / steps.length + LEAST_NOISE;
    const covariance =
      sum(steps.slice(1).map((step, day) => step * steps[day])) / Math.max(steps.length - 1, 1);
    return { variance, errorShare: -covariance / variance };
  });
  const errorShare = clamp(sum(moments.map((each) => each.errorShare)) / moments.length, 0.05, 0.49);
  return {
    change: moments.map(({ variance }) => variance * (1 - 2 * errorShare)),
    error: moments.map(({ variance }) => variance * errorShare),
  };
}

/** A Kalman filter in which each parameter of the shape walks at random, and each day's fit observes it. */
export class ShapeFilter {
  readonly #noise: ShapeNoise;
  readonly #means: number[];
  readonly #variances: number[];

  constructor(noise: ShapeNoise, first: readonly number[]) {
    this.#noise = noise;
    this.#means = [...first];
    this.#variances = [...noise.error];
  }

  /** Takes in a day's shape, and returns the mean share of its surprise that was believed. */
  observe(shape: readonly number[]): number {
    const gains = shape.map((observed, p) => {
      const predicted = this.#variances[p] + this.#noise.change[p];
      const gain = predicted / (predicted + this.#noise.error[p]);
      this.#means[p] += gain * (observed - this.#means[p]);
      this.#variances[p] = (1 - gain) * predicted;
      return gain;
    });
    return sum(gains) / gains.length;
  }

  /** A pull on a refit of the day's `spline`: its own slopes, moved by what the filter doubts in them. */
  expected(spline: Spline): NonNullable<Smoothing['expected']> {
    const byBand = (values: readonly number[]): number[][] =>
      TENORS.slice(1).map((_, band) => values.slice(band * STRIKES.length, (band + 1) * STRIKES.length));
    const corrections = byBand(shapeOf(spline).map((observed, p) => this.#means[p] - observed));
    const variances = byBand(this.#variances);
    return (from, to) => {
      const band = countAtOrBelow(TENORS, (from + to) / 2) - 1;
      if (band >= variances.length) return undefined;
      const own = slopesBetween(spline, from, to, to, 0.01);
      // The expiries in a band share one parameter's weight.
      const share = Math.min((to - from) / (TENORS[band + 1] - TENORS[band]), 1);
      return (strike) => ({
        slope: own(strike) + interpolateLinear(STRIKES, corrections[band], strike),
        weight: share / (STRIKE_STEP * interpolateLinear(STRIKES, variances[band], strike)),
      });
    };
  }
}

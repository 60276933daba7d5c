import { solveBanded } from '../../kernels/banded.ts';
import { scratch, scratchCopy, withScratch } from '../../kernels/kernels.ts';
import { halfSpread, midVariance, type VarianceQuote } from '../../surface/variance-quotes.ts';

const NUDGE = 1e-6;
const PINNED_WEIGHT = 30;

/** Solves a symmetric positive definite system, given its entries on and below the diagonal. */
export function solveSymmetric(
  entry: (i: number, j: number) => number,
  vector: ArrayLike<number>,
): Float64Array | undefined {
  const size = vector.length;
  return withScratch(() => {
    const [matrix, solution] = [scratch(size * size), scratchCopy(vector)];
    for (let i = 0; i < size; i++)
      for (let j = 0; j <= i; j++) matrix[(i + 1) * (size - 1) + j] = entry(i, j);
    return solveBanded(size, size - 1, matrix, solution) ? solution.slice() : undefined;
  });
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** The few parameters that minimise a sum of squares, by Levenberg and Marquardt's method. */
export function leastSquares(residuals: (parameters: number[]) => number[], start: number[]): number[] {
  let [at, misses, damping] = [start, residuals(start), 1e-2];
  for (let iteration = 0; iteration < 60; iteration++) {
    const cost = dot(misses, misses);
    const slopes = at.map((value, p) =>
      residuals(at.with(p, value + NUDGE)).map((miss, i) => (miss - misses[i]) / NUDGE),
    );
    const products = slopes.map((row) => slopes.map((column) => dot(row, column)));
    const descent = slopes.map((row) => -dot(row, misses));
    // The parameters are all logarithms or logits, so one damping suits them all.
    const scale = Math.max(...products.map((row, p) => row[p]));
    for (; ; damping *= 5) {
      if (damping > 1e6) return at;
      const step = solveSymmetric((i, j) => products[i][j] + (i === j ? damping * scale : 0), descent);
      if (!step || step.some((length) => Math.abs(length) > 3)) continue;
      const trial = at.map((value, p) => value + step[p]);
      const trialMisses = residuals(trial);
      if (!(dot(trialMisses, trialMisses) < cost)) continue;
      [at, misses] = [trial, trialMisses];
      break;
    }
    if (damping < 1e-6 && dot(misses, misses) > cost * (1 - 1e-5)) break;
    damping = Math.max(damping / 10, 1e-14);
  }
  return at;
}

/** How many half-spreads a volatility is from a quote's mid, given its total variance. */
export function spreadsOff(quote: VarianceQuote, variance: number): number {
  const mid = midVariance(quote);
  return ((quote.pinned ? PINNED_WEIGHT : 1) * 2 * (Math.sqrt(variance * mid) - mid)) / halfSpread(quote);
}

/** Maps the whole line into (0, 1), short of both ends. */
export function share(logit: number): number {
  return 1e-6 + (1 - 2e-6) / (1 + Math.exp(-logit));
}

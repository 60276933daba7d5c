import { clamp } from '../../math/interpolation.ts';

export interface Estimate {
  readonly price: number;
  readonly error: number;
}

/** Richardson's extrapolation from one mesh and one twice as fine. */
export function extrapolate(coarse: number, fine: number): number {
  return fine + (fine - coarse) / 3;
}

/**
 * The limit of three or more `values`, each from a mesh twice as fine as the last. Extrapolation is trusted to
 * leave no less than one part in `regularity` of the last difference.
 */
export function estimateLimit(values: readonly number[], regularity = 20): Estimate {
  const changeAt = (i: number): number =>
    i < 2 ? 0 : Math.abs(extrapolate(values[i - 1], values[i]) - extrapolate(values[i - 2], values[i - 1]));
  const [coarse, middle, fine] = values.slice(-3);
  // Differences that shrink by a steady ratio leave the last change over that ratio less one.
  const speed = clamp(Math.abs((middle - coarse) / (fine - middle) - 1) || 1, 1, 3);
  const last = values.length - 1;
  // Two extrapolations can agree by chance, so the plain difference and the change before also count.
  const error = Math.max(
    changeAt(last) / speed,
    Math.abs(fine - middle) / regularity,
    changeAt(last - 1) / 16,
  );
  return { price: extrapolate(middle, fine), error };
}

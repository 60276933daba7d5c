import type { Option } from '../../instruments/instrument.ts';

// A barrier or a digital's strike makes each path's value jump, which would drown Greeks in noise. So the level
// is averaged over a narrow band, by a kernel with no second moment: the bias is of fourth order in its width.

const DEVIATIONS = 0.3;

/** A step from 0 to 1 as `distance` passes zero, spread over `width` on either side. */
export function softStep(distance: number, width: number): number {
  if (distance <= -width) return 0;
  if (distance >= width) return 1;
  const u = distance / width;
  return 0.5 + (u * (9 - 5 * u * u)) / 8;
}

/** A width, in log spot, over which the price is smooth in its levels. Exercise needs to know for sure: 0. */
export function smoothingWidth(
  { kind, strike, expiry, exercise, barrier }: Option,
  spot: number,
  vol: number,
): number {
  if (exercise !== 'european') return 0;
  const widest = DEVIATIONS * vol * Math.sqrt(barrier?.monitoring?.[0] ?? expiry);
  if (!barrier) return widest;
  const { lower, upper, monitoring } = barrier;
  const kinks = [...(monitoring ? [] : [spot]), ...(kind === 'digital' ? [strike] : [])];
  const gaps = kinks.flatMap((kink) => [lower, upper].map((level) => Math.abs(Math.log(level / kink)) / 2));
  return Math.min(widest, Math.log(upper / lower) / 10, ...gaps.filter(Number.isFinite));
}

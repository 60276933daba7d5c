import type { Underlying } from '../../market/underlying.ts';
import { blackTimeValue } from '../../math/black.ts';

/** An option that is worth less than this share of a standard deviation is out of reach. */
const NEGLIGIBLE = 1e-8;
const MOST_DEVIATIONS = 16;
/** In logarithms. The least leaves room to move spot for a Greek. */
const LEAST_REACH = 0.01;
const MOST_REACH = 25;

/** The standard deviation of log spot at `years`, by the volatility at the money. */
export function deviationAt({ spot, carry, surface }: Underlying, years: number): number {
  return surface.smile(years)(carry.forward(spot, years)) * Math.sqrt(years);
}

/** The multiples of spot × growth between which spot is all but sure to stay until `years`. */
export function reachOf(underlying: Underlying, years: number): [number, number] {
  const { spot, carry, surface } = underlying;
  const smile = surface.smile(years);
  const forward = carry.forward(spot, years);
  const deviation = deviationAt(underlying, years);
  const edge = (side: number): number => {
    let deviations = 4.5;
    for (; deviations < MOST_DEVIATIONS; deviations += 0.5) {
      const strike = forward * Math.exp(side * deviations * deviation);
      const worth = blackTimeValue(forward, strike, smile(strike) * Math.sqrt(years));
      if (!(worth > NEGLIGIBLE * forward * deviation)) break;
    }
    return Math.exp(side * Math.min(Math.max(deviations * deviation, LEAST_REACH), MOST_REACH));
  };
  const kept = forward / (spot * carry.growth(years));
  const low = edge(-1);
  return [Math.max(low - (1 - kept), 0.1 * low * kept), edge(1)];
}

/** No volatility is so low that its nodes are more than this many to a standard deviation's worth of reach. */
const MOST_DEVIATIONS_ACROSS = 40;

/** The volatility at the money, or more if nodes spaced by it would be too many to span the reach. */
export function spacingVol(underlying: Underlying, expiry: number): number {
  const [least, most] = reachOf(underlying, expiry);
  const deviation = Math.max(
    deviationAt(underlying, expiry),
    Math.log(most / least) / MOST_DEVIATIONS_ACROSS,
  );
  return deviation / Math.sqrt(expiry);
}

/**
 * Grimwood and Clewlow's (1.1), the gap in log spot at which explicit steps of `years` are stable. The highest
 * implied volatility is sought within three standard deviations, since a far wing would spread the nodes thin.
 */
export function explicitSpacing(underlying: Underlying, expiry: number, years: number): number {
  const { spot, carry, surface } = underlying;
  let highest = spacingVol(underlying, expiry);
  for (const time of [expiry / 4, expiry / 2, expiry]) {
    const smile = surface.smile(time);
    const [forward, deviation] = [carry.forward(spot, time), deviationAt(underlying, time)];
    for (const distance of [-3, -2, -1, 0, 1, 2, 3])
      highest = Math.max(highest, smile(forward * Math.exp(distance * deviation)));
  }
  return highest * Math.sqrt(3 * years);
}

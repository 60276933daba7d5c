import { atmDeviation, type Underlying } from '../../market/underlying.ts';
import { blackTimeValue } from '../../math/black.ts';
import { clamp } from '../../math/interpolation.ts';

/** An option that is worth less than this share of a standard deviation is out of reach. */
const NEGLIGIBLE = 1e-8;
const MOST_DEVIATIONS = 16;
/** In logarithms. The least leaves room to move spot for a Greek. */
const LEAST_REACH = 0.01;
const MOST_REACH = 25;

/** The multiples of spot × growth between which spot is all but sure to stay until `years`. */
export function reachOf(underlying: Underlying, years: number): [number, number] {
  const { spot, carry, surface } = underlying;
  const smile = surface.smile(years);
  const forward = carry.forward(spot, years);
  const deviation = atmDeviation(underlying, years);
  const edge = (side: number): number => {
    let deviations = 4.5;
    for (; deviations < MOST_DEVIATIONS; deviations += 0.5) {
      const strike = forward * Math.exp(side * deviations * deviation);
      const worth = blackTimeValue(forward, strike, smile(strike) * Math.sqrt(years));
      if (!(worth > NEGLIGIBLE * forward * deviation)) break;
    }
    return Math.exp(side * clamp(deviations * deviation, LEAST_REACH, MOST_REACH));
  };
  const kept = forward / (spot * carry.growth(years));
  const low = edge(-1);
  return [Math.max(low - (1 - kept), 0.1 * low * kept), edge(1)];
}

/** Nodes are spaced as if the reach were at most so many standard deviations across. */
const MOST_DEVIATIONS_ACROSS = 40;

/** The volatility at the money, or more if nodes spaced by it would be too many to span the reach. */
export function spacingVol(underlying: Underlying, expiry: number): number {
  const [least, most] = reachOf(underlying, expiry);
  const deviation = Math.max(
    atmDeviation(underlying, expiry),
    Math.log(most / least) / MOST_DEVIATIONS_ACROSS,
  );
  return deviation / Math.sqrt(expiry);
}

/** Gaps in log spot that grow as √(1 + (distance / width)²) from `gap` at the money. */
export interface Spacing {
  readonly gap: number;
  readonly width: number;
}

/** In a smile's wings, local volatility rises about as this power of implied volatility. */
const WING_POWER = 1.5;

/**
 * The gaps at which explicit steps of `years` can carry local variance: Grimwood and Clewlow's (1.1). They
 * space every node by the highest implied volatility, which is too coarse at the money and still too fine
 * in the wings. Here the gaps widen as the smile does.
 */
export function explicitSpacing(underlying: Underlying, expiry: number, years: number): Spacing {
  const { spot, carry, surface } = underlying;
  const deviation = atmDeviation(underlying, expiry);
  const vol = spacingVol(underlying, expiry);
  let width = 1000 * vol * Math.sqrt(expiry);
  for (const time of [expiry / 4, expiry / 2, expiry]) {
    const [smile, forward] = [surface.smile(time), carry.forward(spot, time)];
    for (const deviations of [-5, -3, 3, 5]) {
      const distance = deviations * atmDeviation(underlying, time);
      const growth = (smile(forward * Math.exp(distance)) / smile(forward)) ** WING_POWER;
      if (growth > 1) width = Math.min(width, Math.abs(distance) / Math.sqrt(growth * growth - 1));
    }
  }
  return { gap: vol * Math.sqrt(3 * years), width: Math.max(width, deviation / 2) };
}

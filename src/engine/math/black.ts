import { millsRatio, normalDensity, SQRT_TWO_PI } from './normal.ts';

// Black's formula and its inverse. A "deviation" is volatility × √time, and prices are undiscounted.
// Both work on the time value, which a call and a put of one strike share, so nothing cancels.

/** |ln(forward/strike)|, without the rounding of the quotient near the money. */
function distanceFromMoney(forward: number, strike: number): number {
  return Math.log1p(Math.abs(forward - strike) / Math.min(forward, strike));
}

/** Vega over √(forward × strike), where `h` is distance/deviation and `t` is deviation/2. */
function unitVega(h: number, t: number): number {
  return Math.exp(-0.5 * (h * h + t * t)) / SQRT_TWO_PI;
}

/** R(h − t) − R(h + t) for Mills' ratio R, by its Taylor series in t. */
function narrowMillsDifference(h: number, t: number): number {
  let previous = millsRatio(h);
  let derivative = 1 - h * previous;
  let weight = 2 * t;
  let sum = weight * derivative;
  for (let order = 1; order < 11; order += 2) {
    previous = order * previous - h * derivative;
    derivative = (order + 1) * derivative - h * previous;
    weight *= (t * t) / ((order + 1) * (order + 2));
    sum += weight * derivative;
  }
  return sum;
}

/** Time value over vega, for t ≤ h or small t. */
function millsDifference(h: number, t: number): number {
  return t < 0.05 && h * t < 0.25 ? narrowMillsDifference(h, t) : millsRatio(h - t) - millsRatio(h + t);
}

/** Time value over √(forward × strike). */
function unitTimeValue(distance: number, deviation: number): number {
  const h = distance / deviation;
  const t = deviation / 2;
  if (t <= h || t < 0.05) return unitVega(h, t) * millsDifference(h, t);
  return Math.exp(-distance / 2) - unitVega(h, t) * (millsRatio(t - h) + millsRatio(t + h));
}

/** The price of the out-of-the-money option at this strike. */
export function blackTimeValue(forward: number, strike: number, deviation: number): number {
  if (deviation <= 0) return 0;
  return Math.sqrt(forward * strike) * unitTimeValue(distanceFromMoney(forward, strike), deviation);
}

/** `sign` is 1 for a call and −1 for a put. */
export function blackPrice(sign: number, forward: number, strike: number, deviation: number): number {
  return Math.max(sign * (forward - strike), 0) + blackTimeValue(forward, strike, deviation);
}

/** The derivative of the price with respect to the deviation. */
export function blackVega(forward: number, strike: number, deviation: number): number {
  return forward * normalDensity(Math.log(forward / strike) / deviation + deviation / 2);
}

/**
 * The deviation that gives a time value strictly between 0 and min(forward, strike).
 * Halley's method runs on the logarithm of the distance to the nearer bound, which is close to quadratic.
 */
export function impliedDeviation(timeValue: number, forward: number, strike: number): number {
  const distance = distanceFromMoney(forward, strike);
  const scale = Math.sqrt(forward * strike);
  const headroom = Math.min(forward, strike) - timeValue;
  const nearCeiling = headroom < timeValue / 4;
  const target = Math.log((nearCeiling ? headroom : timeValue) / scale);
  let deviation = nearCeiling
    ? Math.sqrt(2 * distance) + 2.5
    : Math.max((SQRT_TWO_PI * timeValue) / scale, distance / Math.sqrt(-2 * target));

  for (let iteration = 0; iteration < 50; iteration++) {
    const h = distance / deviation;
    const t = deviation / 2;
    let valueOverVega: number;
    if (nearCeiling) valueOverVega = -millsRatio(t - h) - millsRatio(t + h);
    else if (t <= h) valueOverVega = millsDifference(h, t);
    else valueOverVega = unitTimeValue(distance, deviation) / unitVega(h, t);

    const miss = Math.log(Math.abs(valueOverVega) / SQRT_TWO_PI) - 0.5 * (h * h + t * t) - target;
    const newton = -miss * valueOverVega;
    const bend = (h * h - t * t) / deviation - 1 / valueOverVega;
    const step = newton / Math.max(1 + 0.5 * newton * bend, 0.5);
    deviation = Math.max(deviation + step, deviation / 2);
    // Convergence is cubic, so a step this small leaves only rounding.
    if (Math.abs(step) < 1e-6 * deviation) break;
  }
  return deviation;
}

import type { Barrier, Option } from '../../instruments/instrument.ts';
import { normalCdf, normalDensity } from '../../math/normal.ts';
import { type Lognormal, weightedCdf, weightedMass } from './lognormal.ts';

// The method of images: the density of paths that stay between two levels is a signed sum of normal
// densities, one for each reflection of spot in those levels.

type Corridor = Pick<Barrier, 'lower' | 'upper'>;

const OPEN: Corridor = { lower: 0, upper: Infinity };
/** A path survives this many corridor widths of standard deviation with a chance below 1e-30. */
const LONGEST_STAY = 4;

function logDrift({ rate, dividendYield, vol }: Lognormal): number {
  return rate - dividendYield - (vol * vol) / 2;
}

/** The shifts of log spot by whole round trips of the corridor that are near enough to count. */
function roundTrips(width: number, deviation: number): number[] {
  if (width === Infinity) return [0];
  const most = 2 + Math.ceil((5 * deviation) / width);
  return Array.from({ length: 2 * most + 1 }, (_, i) => 2 * (i - most) * width);
}

/** The value of `shares` × spot + `cash`, paid at expiry within `range` if spot never left `corridor`. */
function survivingClaim(
  model: Lognormal,
  corridor: Corridor,
  range: Corridor,
  shares: number,
  cash: number,
): number {
  const { spot, rate, vol, expiry } = model;
  const [floor, ceiling] = [Math.log(corridor.lower / spot), Math.log(corridor.upper / spot)];
  const low = Math.max(floor, Math.log(range.lower / spot));
  const high = Math.min(ceiling, Math.log(range.upper / spot));
  const deviation = vol * Math.sqrt(expiry);
  if (low >= high || deviation > LONGEST_STAY * (ceiling - floor)) return 0;

  const drift = logDrift(model);
  const fromImage = (source: number): number => {
    const logWeight = (drift * source) / (vol * vol) - rate * expiry;
    const centre = source + drift * expiry;
    const [from, to] = [(low - centre) / deviation, (high - centre) / deviation];
    const asset = weightedMass(logWeight + centre + deviation ** 2 / 2, from - deviation, to - deviation);
    return shares * spot * asset + cash * weightedMass(logWeight, from, to);
  };
  const mirror = [floor, ceiling].find(Number.isFinite);
  let value = 0;
  for (const shift of roundTrips(ceiling - floor, deviation)) {
    value += fromImage(shift) - (mirror === undefined ? 0 : fromImage(2 * mirror + shift));
  }
  return value;
}

/** exp(logWeight) × the mean of exp(−decay × τ) over τ < 1, where τ is when Brownian motion reaches `distance`. */
function discountedPassage(logWeight: number, distance: number, decay: number): number {
  if (decay >= 0) {
    const speed = Math.sqrt(2 * decay);
    return (
      weightedCdf(logWeight - speed * distance, speed - distance) +
      weightedCdf(logWeight + speed * distance, -speed - distance)
    );
  }
  // A negative rate can make that speed imaginary. The series in the moments of τ stays real.
  let moment = 2 * normalCdf(-distance);
  let total = moment;
  for (let order = 1, factor = -decay; factor > 1e-17; factor *= -decay / ++order) {
    moment = (distance * (2 * normalDensity(distance) - distance * moment)) / (2 * order - 1);
    total += factor * moment;
  }
  return total > 0 ? Math.exp(logWeight) * total : 0;
}

/** The value of 1 paid when spot leaves the corridor through `side`, if it does before expiry. */
function paidAtHit(model: Lognormal, corridor: Corridor, side: keyof Corridor): number {
  const { spot, rate, vol } = model;
  const level = Math.log(corridor[side] / spot);
  if (!Number.isFinite(level)) return 0;
  const width = Math.log(corridor.upper / corridor.lower);
  const years = Math.min(model.expiry, ((LONGEST_STAY * width) / vol) ** 2);
  const deviation = vol * Math.sqrt(years);
  const drift = logDrift(model);
  const decay = (rate + (drift / vol) ** 2 / 2) * years;
  let value = 0;
  for (const shift of roundTrips(width, deviation)) {
    const distance = (Math.abs(level) + shift) / deviation;
    value += Math.sign(distance) * discountedPassage((drift * level) / vol ** 2, Math.abs(distance), decay);
  }
  return value;
}

/** A European vanilla or digital option, with any continuous barrier that spot has not yet reached. */
export function europeanPrice(model: Lognormal, { kind, sign, strike, barrier }: Option): number {
  const inTheMoney = sign > 0 ? { ...OPEN, lower: strike } : { ...OPEN, upper: strike };
  const [shares, cash] = kind === 'digital' ? [0, 1] : [sign, -sign * strike];
  const within = (corridor: Corridor): number => survivingClaim(model, corridor, inTheMoney, shares, cash);
  if (!barrier) return within(OPEN);
  if (barrier.knock === 'in') {
    return within(OPEN) - within(barrier) + survivingClaim(model, barrier, OPEN, 0, barrier.rebate);
  }
  const atHit = paidAtHit(model, barrier, 'lower') + paidAtHit(model, barrier, 'upper');
  return within(barrier) + barrier.rebate * atHit;
}

/** An American digital that spot has not yet touched, with any continuous knock-out barrier. */
export function oneTouchPrice(model: Lognormal, { sign, strike, barrier }: Option): number {
  const { lower, upper, rebate } = barrier ?? { ...OPEN, rebate: 0 };
  const [near, far] = sign > 0 ? (['upper', 'lower'] as const) : (['lower', 'upper'] as const);
  const touchComesFirst = lower < strike && strike < upper;
  const corridor = touchComesFirst ? { lower, upper, [near]: strike } : { lower, upper };
  return (
    (touchComesFirst ? 1 : rebate) * paidAtHit(model, corridor, near) +
    rebate * paidAtHit(model, corridor, far)
  );
}

import { median } from '../../math/collections.ts';
import type { Quote } from '../chain.ts';
import type { LiveQuote } from './screen-quotes.ts';

/** A European call less the put of its strike, which is worth discount × (forward − strike). */
export interface ParityPair {
  readonly strike: number;
  readonly value: number;
  readonly error: number;
}

export interface Estimate {
  readonly value: number;
  readonly error: number;
}

/** The share of an early-exercise premium that is in doubt, since it rests on a flat volatility. */
const PREMIUM_DOUBT = 0.2;
/** One market maker's lean runs through neighbouring strikes, so pairs are worth no more than this many. */
const INDEPENDENT_PAIRS = 10;

/** `premiums` are what each quote is worth above Black's formula. */
export function parityPairs(
  quotes: readonly LiveQuote[],
  premiums: ArrayLike<number>,
  excluded: ReadonlySet<Quote>,
): ParityPair[] {
  const pairs: ParityPair[] = [];
  for (let i = 1; i < quotes.length; i++) {
    const [put, call] = [quotes[i - 1], quotes[i]];
    if (put.strike !== call.strike || excluded.has(put) || excluded.has(call)) continue;
    const premium = premiums[i] - premiums[i - 1];
    pairs.push({
      strike: call.strike,
      value: (call.bid + call.ask - put.bid - put.ask) / 2 - premium,
      error: Math.max(
        Math.hypot(call.ask - call.bid, put.ask - put.bid, 2 * PREMIUM_DOUBT * premium) / 2,
        1e-5 * call.strike,
      ),
    });
  }
  return pairs;
}

/** Weighted least squares of value on strike, in which a stale pair loses its say. The slope may be held. */
function robustLine(pairs: readonly ParityPair[], start: number, isHeld: boolean) {
  let discount = start;
  // Quotes near the money are the freshest, so they set the first guess.
  const central = pairs.toSorted((a, b) => Math.abs(a.value) - Math.abs(b.value)).slice(0, 9);
  let pivot = median(central.map(({ strike, value }) => strike + value / discount));
  let level = 0;
  let [weights, spread, noise] = [0, 0, 1];
  for (let round = 0; round < 8; round++) {
    const misses = pairs.map(
      ({ strike, value, error }) => (value - level + discount * (strike - pivot)) / error,
    );
    noise = Math.max(1.5 * median(misses.map(Math.abs)), 0.2);
    let [x, y, xx, xy] = [0, 0, 0, 0];
    weights = 0;
    pairs.forEach(({ strike, value, error }, i) => {
      const weight = 1 / (error * (1 + (misses[i] / (3 * noise)) ** 2)) ** 2;
      weights += weight;
      x += weight * (strike - pivot);
      y += weight * value;
      xx += weight * (strike - pivot) ** 2;
      xy += weight * (strike - pivot) * value;
    });
    spread = xx - (x * x) / weights;
    if (!isHeld) discount = -(xy - (x * y) / weights) / spread;
    pivot += x / weights;
    level = y / weights;
  }
  // A few pairs cannot show their own noise, so their spreads stand in for it.
  const doubt = Math.max(noise, 1 / pairs.length) * Math.sqrt(Math.max(pairs.length / INDEPENDENT_PAIRS, 1));
  return {
    discount: { value: discount, error: doubt / Math.sqrt(spread) },
    forward: { value: pivot + level / discount, error: doubt / Math.sqrt(weights) / discount },
  };
}

export function parityDiscount(pairs: readonly ParityPair[]): Estimate | undefined {
  if (pairs.length < 2) return undefined;
  const { discount } = robustLine(pairs, 1, false);
  return discount.value > 0 && discount.error < Infinity ? discount : undefined;
}

export function parityForward(pairs: readonly ParityPair[], discount: number): Estimate | undefined {
  if (pairs.length === 0) return undefined;
  const { forward } = robustLine(pairs, discount, true);
  return forward.value > 0 ? forward : undefined;
}

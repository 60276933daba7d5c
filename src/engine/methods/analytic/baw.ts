import { InputError } from '../../input-error.ts';
import { isListed, listedOption, type Option } from '../../instruments/instrument.ts';
import { leastValue } from '../../instruments/payoff.ts';
import { SAME_INSTANT } from '../../market/dates.ts';
import type { Underlying } from '../../market/underlying.ts';
import { blackPrice } from '../../math/black.ts';
import { evenlySpaced } from '../../math/collections.ts';
import { normalCdf } from '../../math/normal.ts';
import { findRoot } from '../../math/roots.ts';
import { listedPrices } from '../listed/listed-prices.ts';
import { valueListed } from '../listed/listed-value.ts';
import type { ExerciseRange, Method } from '../method.ts';
import { averageModel, type Lognormal } from './lognormal.ts';

const FURTHEST_LOG_BOUNDARY = 25;
const BOUNDARY_POINTS = 50;

/** The premium for early exercise is `size` × (spot/critical)^`power`, until spot reaches `critical`. */
interface Premium {
  readonly critical: number;
  readonly size: number;
  readonly power: number;
}

/** Barone-Adesi and Whaley's quadratic approximation. There is no premium where waiting is always better. */
function premiumOf(
  { rate, dividendYield, vol, expiry }: Lognormal,
  { sign, strike }: Option,
): Premium | undefined {
  const [earned, forgone] = sign < 0 ? [rate, dividendYield] : [dividendYield, rate];
  if (earned < 0 || (earned === 0 && forgone >= 0)) return undefined;
  const annuityRate = rate === 0 ? 1 / expiry : -rate / Math.expm1(-rate * expiry);
  const centre = 0.5 - (rate - dividendYield) / (vol * vol);
  const power = centre + sign * Math.sqrt(centre * centre + (2 * annuityRate) / (vol * vol));
  const deviation = vol * Math.sqrt(expiry);
  const [discount, growth] = [Math.exp(-rate * expiry), Math.exp((rate - dividendYield) * expiry)];
  const sizeAt = (level: number): number => {
    const d1 = Math.log((level * growth) / strike) / deviation + deviation / 2;
    return (sign * level * (1 - discount * growth * normalCdf(sign * d1))) / power;
  };
  const gainFromExercise = (depth: number): number => {
    const level = strike * Math.exp(sign * depth);
    return (
      sign * (level - strike) - discount * blackPrice(sign, level * growth, strike, deviation) - sizeAt(level)
    );
  };
  const depth = findRoot(gainFromExercise, 0, FURTHEST_LOG_BOUNDARY);
  if (depth === undefined) return undefined;
  const critical = strike * Math.exp(sign * depth);
  return { critical, size: sizeAt(critical), power };
}

/** The approximation knows only constant rates, so cash dividends become the yield that has the same forward. */
function modelOf(option: Option, underlying: Underlying): Lognormal {
  const { spot, carry } = underlying;
  const model = averageModel(option, underlying);
  const kept = carry.forward(spot, option.expiry) / (spot * carry.growth(option.expiry));
  return { ...model, dividendYield: model.dividendYield - Math.log(kept) / option.expiry };
}

function price(option: Option, underlying: Underlying): number {
  const { sign, strike, expiry, exercise } = option;
  const { spot, carry } = underlying;
  const model = modelOf(option, underlying);
  const european = (until: number): number =>
    listedPrices(carry, listedOption(sign, strike, until), [spot], [strike], [model.vol])[0];
  if (exercise === 'european') return european(expiry);

  // A call is exercised just before an ex-date, which a yield cannot mimic: Black's bound takes its place.
  const exDates = sign > 0 ? carry.dividendsUntil(expiry).map(({ time }) => time - 2 * SAME_INSTANT) : [];
  const premium = premiumOf(exDates.length > 0 ? averageModel(option, underlying) : model, option);
  const least = Math.max(leastValue(option, spot), ...exDates.map(european));
  if (!premium) return Math.max(european(expiry), least);
  const { critical, size, power } = premium;
  if (sign * (spot - critical) >= 0) return Math.max(european(expiry), least);
  return Math.max(european(expiry) + size * (spot / critical) ** power, least);
}

function boundaryOf(option: Option, underlying: Underlying): ExerciseRange[] {
  const model = modelOf(option, underlying);
  return evenlySpaced(1, 0, BOUNDARY_POINTS + 1).flatMap((root) => {
    const left = option.expiry * root * root;
    const critical = left > 0 && premiumOf({ ...model, expiry: left }, option)?.critical;
    if (!critical) return [];
    const [low, high] = option.sign < 0 ? [0, critical] : [critical, Infinity];
    return [{ years: option.expiry - left, low, high }];
  });
}

export const baw: Method = {
  description: "Barone-Adesi and Whaley's approximation, at the surface's volatility for the strike",
  value(option, underlying, settings) {
    if (!isListed(option)) {
      throw new InputError(
        'baw prices only American and European calls and puts without a barrier. Use pde.',
      );
    }
    const approximate = price(option, underlying);
    // A formula cannot refine itself, so its error is measured against the accurate price at its volatility.
    const accurate = valueListed(option, underlying, { dynamics: settings.dynamics });
    const isAmerican = option.exercise === 'american';
    const hasDividends = underlying.carry.dividendsUntil(option.expiry).length > 0;
    return {
      price: approximate,
      error: Math.abs(approximate - accurate.price) + accurate.error,
      warnings:
        isAmerican && hasDividends ? ['baw is rough with cash dividends: see its error, or use auto.'] : [],
      reprice: price,
      boundary: isAmerican && !hasDividends ? () => boundaryOf(option, underlying) : undefined,
    };
  },
};

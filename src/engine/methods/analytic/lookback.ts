import { type Option, tracksMaximum } from '../../instruments/instrument.ts';
import { blackPrice } from '../../math/black.ts';
import { type Lognormal, weightedCdf } from './lognormal.ts';

/** The formula is 0/0 where the rate equals the yield, so within this many deviations it is interpolated. */
const LEAST_CARRY = 1e-5;

/** The mean distance by which the extreme on `side` (1 for the maximum) passes `level`, which spot has not. */
function meanOvershoot(
  { spot, rate, dividendYield, vol, expiry }: Lognormal,
  side: number,
  level: number,
): number {
  const deviation = vol * Math.sqrt(expiry);
  const moneyness = Math.log(spot / level) / deviation;
  const reflected = (carry: number): number => {
    const d1 = moneyness + carry + deviation / 2;
    const direct = weightedCdf(carry * deviation, side * d1);
    return (direct - weightedCdf(-2 * carry * moneyness, side * (d1 - 2 * carry))) / (2 * carry);
  };
  const carry = ((rate - dividendYield) * expiry) / deviation;
  const share = (1 + carry / LEAST_CARRY) / 2;
  const extra =
    Math.abs(carry) < LEAST_CARRY
      ? share * reflected(LEAST_CARRY) + (1 - share) * reflected(-LEAST_CARRY)
      : reflected(carry);
  return (
    blackPrice(side, spot * Math.exp(carry * deviation), level, deviation) + side * spot * deviation * extra
  );
}

/** A European lookback that is watched continuously, by Conze and Viswanathan's formulas. */
export function lookbackPrice(model: Lognormal, option: Option): number {
  const { spot, rate, dividendYield, expiry } = model;
  const { path, floating, strike } = option;
  const side = tracksMaximum(option) ? 1 : -1;
  const further = side > 0 ? Math.max : Math.min;
  const level = further(spot, path?.count ? path.level : spot, floating ? spot : strike);
  const against = floating ? spot * Math.exp((rate - dividendYield) * expiry) : strike;
  return Math.exp(-rate * expiry) * (side * (level - against) + meanOvershoot(model, side, level));
}

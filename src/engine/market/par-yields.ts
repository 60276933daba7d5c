import { InputError } from '../input-error.ts';
import { findRoot } from '../math/roots.ts';
import { Curve } from './curve.ts';
import { SAME_INSTANT } from './dates.ts';

/** `time` is in years. */
export interface RatePoint {
  readonly time: number;
  readonly rate: number;
}

const COUPON_YEARS = 0.5;

/** Coupons fall every six months back from maturity, so a bill of up to six months earns simple interest. */
function bondPrice(curve: Curve, { time, rate }: RatePoint): number {
  let price = curve.discount(time);
  for (let paid = time; paid > SAME_INSTANT; paid -= COUPON_YEARS) {
    price += rate * Math.min(paid, COUPON_YEARS) * curve.discount(paid);
  }
  return price;
}

/** The continuously compounded zero rates under which each bond is worth par. Maturities must rise. */
export function zeroRatesFromPar(parYields: readonly RatePoint[]): RatePoint[] {
  const zeros: RatePoint[] = [];
  for (const bond of parYields) {
    const priceAt = (rate: number) =>
      bondPrice(Curve.fromData([...zeros, { time: bond.time, rate }], ''), bond);
    const rate = findRoot((trial) => priceAt(trial) - 1, -1, 1, 1e-15);
    if (rate === undefined) {
      throw new InputError(
        `no zero rate gives the par yield at ${bond.time} years. Check it against its neighbours.`,
      );
    }
    zeros.push({ time: bond.time, rate });
  }
  return zeros;
}

import { dynamicsNamed } from '../dynamics/dynamics.ts';
import { instrumentOf, isListed, isOption, type Option } from '../instruments/instrument.ts';
import { age, payoff } from '../instruments/payoff.ts';
import { type Book, unitsOf } from '../instruments/position.ts';
import { dateAt, DAYS_PER_YEAR, SAME_INSTANT } from '../market/dates.ts';
import type { MarketData } from '../market/market-data.ts';
import type { Underlying } from '../market/underlying.ts';
import { holdingsOf } from './holdings.ts';
import { priceOf } from './priceable.ts';
import { DEEPEST_FALL, NO_SHOCK } from './scenario.ts';
import { shockedMarket } from './shocked-market.ts';

const NOTICE_YEARS = 31 / DAYS_PER_YEAR;
/** Time value below this share of spot is within the error of the price. */
const NO_TIME_VALUE = 1e-6;

export interface ExerciseAlert {
  readonly id: string;
  /** A long position should be exercised; a short one is likely to be assigned. */
  readonly action: 'exercise' | 'assignment';
  /** Per unit. */
  readonly intrinsic: number;
  /** Where it expires in the money at this close: the shares that the book gains, or if negative gives up. */
  readonly delivers?: number;
  /** Absent where the option has no time value today. */
  readonly dividend?: {
    readonly exDate: string;
    readonly amount: number;
    /** What the whole position gains its holder by exercise on the eve, at today's spot. */
    readonly atStake: number;
  };
}

/** What a call is worth if it is held through the next dividend, with spot otherwise unchanged. */
function valueHeldThrough(call: Option, today: Underlying, time: number, amount: number): number {
  const shock = {
    ...NO_SHOCK,
    spot: Math.max(-amount / today.spot, DEEPEST_FALL),
    days: time * DAYS_PER_YEAR,
  };
  const after = shockedMarket(today, dynamicsNamed(), shock);
  return priceOf(age(call, time, after.spot), after);
}

export function exerciseAlerts({ market, book }: { market: MarketData; book: Book }): ExerciseAlert[] {
  return holdingsOf(market, book).holdings.flatMap(({ position, underlying, units }): ExerciseAlert[] => {
    const instrument = instrumentOf(position, market.asOf);
    if (!isOption(instrument) || !isListed(instrument) || instrument.exercise !== 'american') return [];
    const { spot, carry } = underlying;
    const intrinsic = payoff(instrument, spot);
    if (intrinsic === 0 || units === 0 || instrument.expiry < -SAME_INSTANT) return [];
    const alert = { id: position.id, action: units > 0 ? 'exercise' : 'assignment', intrinsic } as const;
    if (instrument.expiry <= SAME_INSTANT)
      return [{ ...alert, delivers: instrument.sign * unitsOf(position) }];
    const time = carry.dividends[0]?.time ?? Infinity;
    if (instrument.sign > 0 && time <= Math.min(instrument.expiry, NOTICE_YEARS) + SAME_INSTANT) {
      const amount = carry.dividendAt(time);
      const gain = intrinsic - valueHeldThrough(instrument, underlying, time, amount);
      if (gain > 0)
        return [
          {
            ...alert,
            dividend: { exDate: dateAt(market.asOf, time), amount, atStake: gain * Math.abs(units) },
          },
        ];
    }
    // A deep option also has no time value where nothing is earned by exercise, and is then as well held.
    const earned = instrument.sign > 0 ? carry.yields : carry.rates;
    const spent = priceOf(instrument, underlying) - intrinsic <= NO_TIME_VALUE * spot;
    return spent && earned.rateAt(0) > 0 ? [alert] : [];
  });
}

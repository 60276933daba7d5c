import type { Option } from '../../instruments/instrument.ts';
import type { Carry } from '../../market/carry.ts';

/** What the listed options that are priced together have in common. */
export type Terms = Pick<Option, 'sign' | 'expiry' | 'exercise'>;

/** An American put with a strike of 1. A call is the put with spot and strike, and rate and yield, swapped. */
export interface UnitPut {
  readonly rate: number;
  readonly dividendYield: number;
  readonly expiry: number;
}

/** The quickest way that is exact for these terms at a flat volatility. */
export type Regime = { kind: 'black' } | { kind: 'boundary'; put: UnitPut } | { kind: 'pde' };

export function regimeOf(carry: Carry, { sign, expiry, exercise }: Terms): Regime {
  if (carry.dividendsUntil(expiry).length > 0) return { kind: 'pde' };
  if (exercise === 'european') return { kind: 'black' };
  const [earned, forgone] = sign < 0 ? [carry.rates, carry.yields] : [carry.yields, carry.rates];
  const times = [0, ...carry.breaksUntil(expiry)];
  if (times.every((time) => earned.rateAt(time) <= Math.min(forgone.rateAt(time), 0)))
    return { kind: 'black' };
  const put = { rate: earned.rateAt(0), dividendYield: forgone.rateAt(0), expiry };
  const flat = times.every(
    (time) => earned.rateAt(time) === put.rate && forgone.rateAt(time) === put.dividendYield,
  );
  return flat && put.rate > 0 ? { kind: 'boundary', put } : { kind: 'pde' };
}

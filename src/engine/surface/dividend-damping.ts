import type { Carry } from '../market/carry.ts';

export const LEAST_DAMPING = 0.05;

export interface Damping {
  (k: number): number;
  /** Above the least damping, its shortfall from 1 is paid × exp(−decay × k). */
  readonly paid: number;
  readonly decay: number;
}

const UNDAMPED: Damping = Object.assign(() => 1, { paid: 0, decay: 0 });

/**
 * Spot with its paid dividends added back never jumps, so Black's formula nearly holds for it, at a lower
 * volatility: only the part that is still stock moves. This is that volatility over the stock's own, at
 * k = ln((strike + drag) / (spot × growth)), averaged along the likeliest path to the strike.
 */
export function dividendDamping(carry: Carry, spot: number, years: number): Damping {
  let meanPaid = 0;
  let moment = 0;
  for (const { time, amount } of carry.dividendsUntil(years)) {
    const paid = (amount / (spot * carry.growth(time))) * Math.max(1 - time / years, 0);
    meanPaid += paid;
    moment += (paid * (1 + time / years)) / 2;
  }
  if (meanPaid === 0) return UNDAMPED;
  const decay = moment / meanPaid;
  return Object.assign((k: number) => Math.max(1 - meanPaid * Math.exp(-k * decay), LEAST_DAMPING), {
    paid: meanPaid,
    decay,
  });
}

import type { Underlying } from '../../market/underlying.ts';
import { findArbitrage, type Arbitrage } from '../../surface/arbitrage.ts';

/** The worst arbitrage of each kind, at the expiries that were fitted and midway between them. */
export function fitArbitrage(
  underlying: Underlying,
  expiries: readonly { readonly years: number }[],
): Arbitrage[] {
  const times = expiries.flatMap(({ years }, i) =>
    i > 0 ? [(expiries[i - 1].years + years) / 2, years] : years,
  );
  return findArbitrage(underlying, times);
}

export function describeArbitrage(model: string, arbitrage: readonly Arbitrage[]): string[] {
  return arbitrage.map(
    ({ kind, strike, expiry }) =>
      `The ${model} surface has ${kind} arbitrage, worst near strike ${Number(strike.toPrecision(4))} at ${Number(expiry.toPrecision(3))} years.`,
  );
}

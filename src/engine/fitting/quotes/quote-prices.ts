import { signOf } from '../../instruments/position.ts';
import type { Underlying } from '../../market/underlying.ts';
import { blackPrice } from '../../math/black.ts';
import { listedPrices } from '../../methods/listed/listed-prices.ts';
import type { Chain, Quote } from '../chain.ts';

export type Spot = Pick<Underlying, 'spot' | 'carry'>;

/** What the quotes of one expiry are worth at these volatilities, by the market's convention. */
export function quotePrices(
  { spot, carry }: Spot,
  exercise: Chain['exercise'],
  expiry: number,
  quotes: readonly Quote[],
  vols: readonly number[],
): Float64Array {
  const prices = new Float64Array(quotes.length);
  for (const sign of [1, -1] as const) {
    const members = [...quotes.keys()].filter((i) => signOf(quotes[i]) === sign);
    if (members.length === 0) continue;
    listedPrices(
      carry,
      { sign, expiry, exercise },
      new Float64Array(members.length).fill(spot),
      Float64Array.from(members.map((i) => quotes[i].strike)),
      Float64Array.from(members.map((i) => vols[i])),
    ).forEach((price, member) => (prices[members[member]] = price));
  }
  return prices;
}

/** What early exercise and cash dividends add to Black's formula on the forward. */
export function quotePremiums(
  underlying: Spot,
  exercise: Chain['exercise'],
  years: number,
  quotes: readonly Quote[],
  vols: readonly number[],
): Float64Array {
  const forward = underlying.carry.forward(underlying.spot, years);
  const discount = underlying.carry.rates.discount(years);
  return quotePrices(underlying, exercise, years, quotes, vols).map(
    (price, i) =>
      price - discount * blackPrice(signOf(quotes[i]), forward, quotes[i].strike, vols[i] * Math.sqrt(years)),
  );
}

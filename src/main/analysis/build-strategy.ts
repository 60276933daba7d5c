import type { StrategyOrder } from '../../contract/desk.ts';
import { fitOf } from '../../contract/market-fit.ts';
import type { MarketDocument } from '../../contract/market.ts';
import { InputError } from '../../engine/input-error.ts';
import type { Position } from '../../engine/instruments/position.ts';
import { strategyNamed } from '../../engine/instruments/strategies.ts';
import { yearsFrom } from '../../engine/market/dates.ts';
import { loadUnderlying } from '../../engine/surface/load-underlying.ts';
import { leastBy, mostBy, sortedDistinct } from '../../engine/math/collections.ts';
import { tidyDecimal } from '../../engine/math/decimals.ts';
import type { FittedExpiry } from '../../engine/fitting/chain.ts';
import { listingOf, usualSettlement } from '../../formats/listings.ts';
import { listed } from '../../formats/wording.ts';

/** The default gap between strikes, in standard deviations at expiry. */
const USUAL_WIDTH = 0.5;

function seriesOn(expiries: readonly FittedExpiry[], date: string): FittedExpiry {
  const series = expiries.filter(({ expiry }) => expiry === date);
  if (series.length > 0) return mostBy(series, ({ quotes }) => quotes.length);
  const dates = [...new Set(expiries.map(({ expiry }) => expiry))];
  const near = dates.toSorted((a, b) => Math.abs(yearsFrom(date, a)) - Math.abs(yearsFrom(date, b)));
  throw new InputError(
    `The chain has no expiry ${date}. The nearest are ${listed(near.slice(0, 4).sort())}.`,
  );
}

function nearest(strikes: readonly number[], wanted: number): number {
  if (strikes.length === 0) return Number(wanted.toPrecision(3));
  return leastBy(strikes, (strike) => Math.abs(strike - wanted));
}

/** The legs of a strategy. On a chain they are listed contracts, marked at the middle of their quotes. */
export function buildStrategy(
  document: MarketDocument,
  order: StrategyOrder,
): { positions: Position[]; warnings: string[] } {
  const { underlying, quantity = 1 } = order;
  const { market } = document;
  const chain = fitOf(document, underlying).quoted;
  const { label, offsets, legs, withStock } = strategyNamed(order.strategy);
  const { spot, surface } = loadUnderlying(market, underlying);
  const dates = [order.expiry];
  if (legs.some((leg) => leg[3])) {
    if (!order.farExpiry || order.farExpiry <= order.expiry)
      throw new InputError(`${label}: give a far expiry, after ${order.expiry}.`);
    dates.push(order.farExpiry);
  }
  const years = yearsFrom(market.asOf, order.expiry);
  if (years <= 0)
    throw new InputError(`${label}: ${order.expiry} is not after ${market.asOf}. Choose a later expiry.`);

  const series = chain ? dates.map((date) => seriesOn(chain.expiries, date)) : [];
  const quoted = series.map(({ quotes, rejected }) => [...quotes, ...rejected].map(({ strike }) => strike));
  const available = sortedDistinct(
    (quoted[0] ?? []).filter((strike) => quoted.every((each) => each.includes(strike))),
  );
  if (chain && available.length === 0)
    throw new InputError(`${label}: its expiries share no quoted strike. Choose others.`);
  const width = order.width ?? USUAL_WIDTH * surface.smile(years)(spot) * Math.sqrt(years);
  // Wings are set from the listed centre, so that a butterfly's are equal.
  const centre = nearest(available, spot);
  const gap = nearest(available, centre * (1 + width)) - centre;
  const strikes = order.strikes ?? offsets.map((offset) => nearest(available, centre + offset * gap));
  if (strikes.length !== offsets.length || strikes.some((strike, i) => strike <= (strikes[i - 1] ?? 0))) {
    throw new InputError(
      `${label}: needs ${offsets.length} rising strike(s), not ${strikes.join(', ')}. Give the strikes, or another width.`,
    );
  }

  const { exercise, multiplier: usualMultiplier = 1 } = listingOf(underlying);
  const multiplier = order.multiplier ?? usualMultiplier;
  const style = order.exercise ?? exercise;
  const tags = [order.strategy];
  const options = legs.map(([size, right, at, far]): Position => {
    const [strike, expiry, listing] = [strikes[at], dates[far ? 1 : 0], series.at(far ? 1 : 0)];
    const quote = listing?.quotes.find((each) => each.strike === strike && each.right === right);
    return {
      id: `${underlying} ${expiry} ${strike} ${right}`,
      underlying,
      right,
      strike,
      expiry,
      exercise: style,
      settlement: listing?.settlement ?? usualSettlement(underlying, expiry),
      quantity: size * quantity,
      multiplier,
      tags,
      ...(quote && { mark: tidyDecimal((quote.bid + quote.ask) / 2) }),
    };
  });
  const stock: Position = {
    id: `${underlying} stock`,
    underlying,
    kind: 'stock',
    quantity: quantity * multiplier,
    tags,
  };
  const unlisted = chain ? strikes.filter((strike) => !available.includes(strike)) : [];
  return {
    positions: withStock ? [stock, ...options] : options,
    warnings: [
      ...(order.multiplier === undefined ? [`Assumed multiplier ${multiplier} for ${underlying}.`] : []),
      ...(order.exercise === undefined ? [`Assumed ${style} exercise for ${underlying}.`] : []),
      ...(chain ? [] : ['This market has no chain, so the strikes and expiries may not be listed.']),
      ...(unlisted.length > 0 ? [`The chain has no usable quote at ${listed(unlisted)}.`] : []),
    ],
  };
}

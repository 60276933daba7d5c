import { dynamicsNamed } from '../dynamics/dynamics.ts';
import type { Dynamics } from '../dynamics/rule.ts';
import { within } from '../input-error.ts';
import { age } from '../instruments/payoff.ts';
import { type Book, type Position, unitsOf } from '../instruments/position.ts';
import { DAYS_PER_YEAR, type Time, yearsFrom } from '../market/dates.ts';
import type { MarketData } from '../market/market-data.ts';
import { loadUnderlying } from '../surface/load-underlying.ts';
import type { Underlying } from '../market/underlying.ts';
import { sortedDistinct } from '../math/collections.ts';
import { flatSurface, type Surface } from '../surface/surface.ts';
import { exchangeRate } from './currencies.ts';
import { holdingsOf, placeOf } from './holdings.ts';
import { priceOf, type Problem, resultsOrProblems } from './priceable.ts';
import { NO_SHOCK } from './scenario.ts';
import { shockedMarket, volFloor } from './shocked-market.ts';

/** The steps from one market to the next, in the order taken. */
const STEPS = ['time', 'spot', 'smile', 'level', 'skew', 'rates', 'residual'] as const;
export const CAUSES = [...STEPS, 'currency'] as const;
export type Causes = Readonly<Record<(typeof CAUSES)[number], number>>;

export interface ExplainRequest {
  readonly previous: MarketData;
  readonly market: MarketData;
  /** What was held at `previous`. */
  readonly book: Book;
  readonly dynamics: string;
}

export interface ExplainedPosition extends Causes {
  readonly id: string;
  readonly underlying: string;
  readonly opening: number;
  /** The sum of the causes. */
  readonly pnl: number;
}

/** `from`, with each expiry's volatility at spot, and perhaps its skew, made those of `to`. */
function matched(from: Surface, to: Underlying, withSkew: boolean): Surface {
  const { spot, surface } = to;
  if (from.flat !== undefined && surface.flat !== undefined) return flatSurface(surface.flat);
  return {
    breaks: sortedDistinct([...from.breaks, ...surface.breaks]),
    smile(years) {
      const [start, end] = [from.smile(years), surface.smile(years)];
      const gap = (strike: number) => end(strike) - start(strike);
      const deviation = end(spot) * Math.sqrt(years);
      const level = gap(spot);
      const tilt = withSkew ? (gap(spot * Math.exp(deviation)) - gap(spot * Math.exp(-deviation))) / 2 : 0;
      // The tilt is met one deviation from spot, and levels off at about three.
      const share = (strike: number) =>
        Math.tanh(Math.log(strike / spot) / (3 * deviation)) / Math.tanh(1 / 3);
      return (strike) => Math.max(start(strike) + level + tilt * share(strike), volFloor(start(strike)));
    },
  };
}

/** The market after each of `STEPS`. */
function marketsBetween(
  before: Underlying,
  after: Underlying,
  years: number,
  dynamics: Dynamics,
): Underlying[] {
  const { spot } = after;
  const passing = { ...NO_SHOCK, days: years * DAYS_PER_YEAR };
  const aged = shockedMarket(before, dynamics, passing);
  const moved = { ...shockedMarket(before, dynamics, { ...passing, spot: spot / before.spot - 1 }), spot };
  const unmoved: Surface = {
    smile: (time) => aged.surface.smile(time),
    breaks: aged.surface.breaks,
    flat: aged.surface.flat,
  };
  const skewed = { ...moved, surface: matched(moved.surface, after, true) };
  return [
    aged,
    { ...moved, surface: unmoved },
    moved,
    { ...moved, surface: matched(moved.surface, after, false) },
    skewed,
    { ...skewed, carry: after.carry },
    after,
  ];
}

/** Each cause is a difference of two full valuations, and the next starts where it ends: so they add up. */
export function explainPnl({
  previous,
  market,
  book,
  dynamics,
}: ExplainRequest): (ExplainedPosition | Problem)[] {
  const rule = dynamicsNamed(dynamics);
  const years = yearsFrom(previous.asOf, market.asOf);
  const paths = new Map<string, Underlying[]>();
  return resultsOrProblems(book, (part) =>
    holdingsOf(previous, part).holdings.map(({ position, instrument, underlying, units }) =>
      within(placeOf(position), () => {
        const name = position.underlying;
        const path = paths.get(name) ?? marketsBetween(underlying, loadUnderlying(market, name), years, rule);
        paths.set(name, path);
        const prices = [
          priceOf(instrument, underlying),
          ...path.map((step) => priceOf(age(instrument, years, step.spot), step)),
        ];
        const steps = Object.fromEntries(STEPS.map((step, i) => [step, units * (prices[i + 1] - prices[i])]));
        const [opening, last] = [units * prices[0], prices[STEPS.length]];
        const closingUnits = unitsOf(position) * exchangeRate(market, position);
        const causes = { ...steps, currency: (closingUnits - units) * last } as Causes;
        return { id: position.id, underlying: name, opening, ...causes, pnl: closingUnits * last - opening };
      }),
    ),
  );
}

/** The same contract, written `years` earlier: times that are numbers count from the market's date. */
export function writtenEarlier(position: Position, years: number): Position {
  const shift = (time: Time): Time => (typeof time === 'number' ? time + years : time);
  const { expiry, fixings, exerciseTimes, barrier } = position;
  return {
    ...position,
    expiry: expiry === undefined ? undefined : shift(expiry),
    fixings: fixings?.map(shift),
    exerciseTimes: exerciseTimes?.map(shift),
    barrier: barrier && { ...barrier, monitoring: barrier.monitoring?.map(shift) },
  };
}

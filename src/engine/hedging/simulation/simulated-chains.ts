import { RIGHTS, signOf } from '../../instruments/position.ts';
import { addDays, DAYS_PER_YEAR, yearsFrom } from '../../market/dates.ts';
import type { Underlying } from '../../market/underlying.ts';
import { Random } from '../../math/random.ts';
import type { Chain, Quote } from '../../fitting/chain.ts';
import { flatPrices } from '../history/flat-greeks.ts';
import { isUsHoliday, isWeekend } from '../../market/holidays.ts';
import { advance, START, WORLD_RATE, worldNamed } from './worlds.ts';

export interface Simulation {
  readonly world: string;
  readonly days: number;
  readonly seed: number;
}

const FIRST_DAY = '2001-01-02';
const FIRST_EXPIRY = '2001-01-19';
/** An expiry falls every four weeks. All are listed so many days ahead, and every third for longer. */
const LISTED_DAYS = { near: 100, far: 460 };
/** Strikes are listed so many standard deviations either side of spot. */
const REACH = 2.5;
const HALF_SPREAD = { least: 0.005, share: 0.005 };

function expiriesOn(date: string): string[] {
  const expiries: string[] = [];
  for (let count = 0; ; count++) {
    const expiry = addDays(FIRST_EXPIRY, 28 * count);
    const days = yearsFrom(date, expiry) * DAYS_PER_YEAR;
    if (days > LISTED_DAYS.far) return expiries;
    if (days > 0 && (days <= LISTED_DAYS.near || count % 3 === 0)) expiries.push(expiry);
  }
}

function quotesOf(market: Underlying, date: string, expiry: string): Omit<Quote, 'row'>[] {
  const { spot, surface } = market;
  const years = yearsFrom(date, expiry);
  const smile = surface.smile(years);
  const reach = Math.exp(Math.min(REACH * smile(spot) * Math.sqrt(years), 0.6));
  const step = 2 ** Math.round(Math.log2((spot * (reach - 1 / reach)) / 20));
  const lowest = Math.ceil(spot / reach / step);
  const strikes = Float64Array.from(
    { length: (spot * reach) / step - lowest + 1 },
    (_, i) => (lowest + i) * step,
  );
  return RIGHTS.flatMap((right) => {
    const terms = { sign: signOf({ right }), expiry: years, exercise: 'european' } as const;
    return [
      ...flatPrices(
        market,
        terms,
        strikes,
        strikes.map((strike) => smile(strike)),
      ),
    ].map((price, i) => {
      const half = HALF_SPREAD.least + HALF_SPREAD.share * price;
      return {
        expiry,
        settlement: 'pm' as const,
        strike: strikes[i],
        right,
        bid: Math.max(price - half, 0),
        ask: price + half,
      };
    });
  });
}

/** Daily chains on a seeded path. A longer run begins with the same days as a shorter one. */
export function simulatedChains({ world: name, days, seed }: Simulation): Chain[] {
  const world = worldNamed(name);
  const random = new Random(seed);
  const chains: Chain[] = [];
  let state = START;
  for (let date = FIRST_DAY; chains.length < days; date = addDays(date, 1)) {
    if (isWeekend(date) || isUsHoliday(date)) continue;
    const last = chains.at(-1);
    if (last) state = advance(world, state, yearsFrom(last.asOf, date), random);
    const market = world.market(state);
    const quotes = expiriesOn(date)
      .flatMap((expiry) => quotesOf(market, date, expiry))
      .map((quote, i) => ({ ...quote, row: i + 1 }));
    chains.push({
      underlying: 'SIMULATED',
      asOf: date,
      spot: state.spot,
      exercise: 'european',
      rate: WORLD_RATE,
      quotes,
      dropped: [],
    });
  }
  return chains;
}

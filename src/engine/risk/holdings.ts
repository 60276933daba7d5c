import { within } from '../input-error.ts';
import { type Instrument, instrumentOf, isOption } from '../instruments/instrument.ts';
import { age } from '../instruments/payoff.ts';
import { type Book, type Position, unitsOf } from '../instruments/position.ts';
import { SAME_INSTANT } from '../market/dates.ts';
import type { MarketData } from '../market/market-data.ts';
import { type LoadedUnderlying, loadUnderlying } from '../surface/load-underlying.ts';
import { exchangeRate } from './currencies.ts';

/** A position joined to its market, as it stands today. */
export interface Holding {
  readonly position: Position;
  readonly instrument: Instrument;
  readonly underlying: LoadedUnderlying;
  /** Quantity × multiplier × exchange rate: what turns a price into a value in the totals' currency. */
  readonly units: number;
}

export function placeOf({ id }: Position): string {
  return `Position "${id}"`;
}

const FURTHEST_RATIO = 20;

function farFromSpot(name: string, level: number | undefined, spot: number): string | undefined {
  return level && (level > FURTHEST_RATIO * spot || spot > FURTHEST_RATIO * level)
    ? `its ${name}, ${level}, is far from spot, ${spot}. Check that it is a price in the same units.`
    : undefined;
}

/** A percentage, or a list that was split wrongly, gives a level that is priced without complaint. */
function farLevel({ strike, barrier, observed }: Position, spot: number): string | undefined {
  return (
    farFromSpot('strike', strike, spot) ??
    farFromSpot('barrier', barrier?.level ?? barrier?.lower, spot) ??
    farFromSpot('barrier', barrier?.upper, spot) ??
    observed?.map((price) => farFromSpot('observed price', price, spot)).find(Boolean)
  );
}

function standingOf(
  position: Position,
  asOf: string,
  spot: number,
): { instrument: Instrument; note?: string } {
  const written = instrumentOf(position, asOf);
  if (!isOption(written)) return { instrument: written };
  if (written.expiry < -SAME_INSTANT) {
    return {
      instrument: { kind: 'cash', amount: 0 },
      note: `it expired before the close of ${asOf}, and counts as 0.`,
    };
  }
  const instrument = age(written, 0, spot);
  if (isOption(instrument)) return { instrument };
  const note =
    written.expiry <= SAME_INSTANT
      ? 'it expires at this close, so it counts as cash. Any shares that it delivers are not in the figures.'
      : 'spot has already reached its barrier, so it is settled and carries no risk.';
  return { instrument, note };
}

export function holdingsOf(market: MarketData, book: Book): { holdings: Holding[]; warnings: string[] } {
  const underlyings = new Map<string, LoadedUnderlying>();
  const notes: string[] = [];
  const holdings = book.positions.map((position) =>
    within(placeOf(position), () => {
      const underlying = underlyings.get(position.underlying) ?? loadUnderlying(market, position.underlying);
      underlyings.set(position.underlying, underlying);
      const { instrument, note } = standingOf(position, market.asOf, underlying.spot);
      const doubt = farLevel(position, underlying.spot);
      if (doubt) notes.push(`${placeOf(position)}: ${doubt}`);
      if (note) notes.push(`${placeOf(position)}: ${note}`);
      return { position, instrument, underlying, units: unitsOf(position) * exchangeRate(market, position) };
    }),
  );
  return { holdings, warnings: [...[...underlyings.values()].flatMap(({ warnings }) => warnings), ...notes] };
}

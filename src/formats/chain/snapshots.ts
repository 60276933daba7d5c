import { sum } from '../../engine/math/collections.ts';
import type { DroppedQuote, Quote } from '../../engine/fitting/chain.ts';

/** The rows of one underlying, day and time of day. Each is absent where the rows do not say. */
export interface QuoteGroup {
  readonly underlying: string | undefined;
  readonly date: string | undefined;
  readonly time: string | undefined;
  readonly quotes: Quote[];
  readonly dropped: DroppedQuote[];
  readonly spots: number[];
  readonly exercises: Set<string>;
  /** Contracts traded, where the file counts them. */
  volume: number | undefined;
}

function merged(groups: readonly QuoteGroup[]): QuoteGroup {
  const volumes = groups.flatMap(({ volume }) => volume ?? []);
  return {
    ...groups[groups.length - 1],
    quotes: groups.flatMap(({ quotes }) => quotes).sort((a, b) => a.row - b.row),
    dropped: groups.flatMap(({ dropped }) => dropped),
    spots: groups.flatMap(({ spots }) => spots),
    exercises: new Set(groups.flatMap(({ exercises }) => [...exercises])),
    volume: volumes.length > 0 ? sum(volumes) : undefined,
  };
}

/** The times within a day are either those of each contract's quote, or of whole snapshots, of which the last is kept. */
function oneSnapshot(sameDay: QuoteGroup[]): QuoteGroup {
  if (sameDay.length === 1) return sameDay[0];
  const whole = merged(sameDay.sort((a, b) => (a.time ?? '').localeCompare(b.time ?? '')));
  const contracts = new Set(
    whole.quotes.map(({ expiry, settlement, strike, right }) => `${expiry} ${settlement} ${strike} ${right}`),
  );
  const last = sameDay.findLast(({ quotes }) => quotes.length > contracts.size / 2);
  if (!last || whole.quotes.length < 1.5 * contracts.size) return whole;
  const others = sameDay.filter((group) => group !== last).flatMap(({ quotes }) => quotes);
  return {
    ...last,
    dropped: [...whole.dropped, ...others.map(({ row }) => ({ row, reason: 'another time of day' }))],
  };
}

/** One group for each underlying and day. */
export function dailyGroups(groups: Iterable<QuoteGroup>): QuoteGroup[] {
  return [...Map.groupBy(groups, ({ underlying, date }) => `${underlying} ${date}`).values()].map(
    oneSnapshot,
  );
}

import { InputError } from '../../input-error.ts';
import { DAYS_PER_YEAR, yearsFrom } from '../../market/dates.ts';
import type { MarketData } from '../../market/market-data.ts';
import { loadUnderlying } from '../../surface/load-underlying.ts';
import type { Underlying } from '../../market/underlying.ts';
import { median } from '../../math/collections.ts';
import { tidyDecimal } from '../../math/decimals.ts';
import type { Move, Scenario, ScenarioSet, SurfaceMove, VolMode } from '../scenario.ts';

export const INDEX_MOVE_NOTE =
  "The volatility index's move is applied at each moneyness, in full up to 30 days and damped beyond. " +
  "It already holds the smile's response to spot, so no dynamics adds another and they all agree.";
const SURFACE_MOVE_NOTE =
  "Each day's change of volatility is applied at its moneyness and time to expiry. " +
  "It already holds the smile's response to spot, so no dynamics adds another and they all agree.";

const TENORS = [7, 14, 21, 30, 45, 60, 91, 137, 182, 273, 365, 547, 730, 1095, 1825].map(
  (days) => days / DAYS_PER_YEAR,
);
/** The strikes of a replayed surface, in standard deviations from spot. */
const SPREAD = { lowest: -6, step: 0.2, count: 51 };
/** Longer than any holiday, so closes further apart than this have a hole between them. */
const LONGEST_CLOSURE_DAYS = 7;

export type Closes = readonly { readonly date: string; readonly close: number }[];

export interface ClosesReplay {
  readonly index: Closes;
  /** In points, as VIX is quoted. */
  readonly volIndex: Closes;
  /** The first and last days to replay. */
  readonly from?: string;
  readonly to?: string;
  /** Keeps only this many of the latest days. */
  readonly window?: number;
  /** The trading days that each move spans. Defaults to 1. */
  readonly horizon?: number;
  readonly volMode?: VolMode;
  readonly damping?: number;
  readonly betas?: Readonly<Record<string, number>>;
}

/** A day on which an index moved by `spot`, and its volatility index from `before` to `after` points. */
export function indexMove(
  name: string,
  spot: number,
  before: number,
  after: number,
  volMode: VolMode,
): Partial<Scenario> {
  const vol = volMode === 'relative' ? after / before - 1 : (after - before) / 100;
  return {
    name,
    spot,
    vol: tidyDecimal(vol),
    ...(volMode === 'relative' && { volMode }),
    observed: true,
  };
}

/** A scenario for each day on which both series have a close, and had one `horizon` trading days before. */
export function replayCloses(replay: ClosesReplay): ScenarioSet {
  const {
    index,
    from = '',
    to = '9999',
    window = Infinity,
    horizon = 1,
    volMode = 'absolute',
    damping = 0.5,
    betas,
  } = replay;
  const vols = new Map(replay.volIndex.map(({ date, close }) => [date, close]));
  const days = index.slice(horizon).flatMap(({ date, close }, i) => {
    if (date < from || date > to) return [];
    const start = index[i];
    const [before, after] = [vols.get(start.date), vols.get(date)];
    const unbroken = yearsFrom(start.date, date) * DAYS_PER_YEAR < LONGEST_CLOSURE_DAYS + 1.5 * horizon;
    return [
      {
        date,
        move:
          before && after && unbroken
            ? indexMove(date, close / start.close - 1, before, after, volMode)
            : undefined,
      },
    ];
  });
  const scenarios = days.flatMap(({ move }) => move ?? []).slice(-window);
  if (scenarios.length === 0) {
    throw new InputError(
      'The index and its volatility index share no pair of closes on those dates. Choose other dates, or longer histories.',
    );
  }
  // Only the days in use count: decades ago, an index was as low as a volatility.
  const level = median(scenarios.map(({ name = '' }) => vols.get(name) ?? NaN));
  if (level < 2 || level > 200) {
    throw new InputError(
      `The volatility index stands near ${Number(level.toPrecision(4))}, which is not a volatility in points such as 18.5. Check which file is which.`,
    );
  }
  const first = replay.from !== undefined && scenarios.length < window ? from : (scenarios[0].name ?? '');
  const skipped = days.filter(({ date, move }) => !move && date >= first).map(({ date }) => date);
  const notes = [INDEX_MOVE_NOTE];
  if (skipped.length > 0)
    notes.push(
      `Left out ${skipped.length} day(s) for want of a close, from ${skipped[0]} to ${skipped.at(-1)}.`,
    );
  if (scenarios.length < window && window < Infinity)
    notes.push(`Only ${scenarios.length} of the ${window} days asked for are in the history.`);
  const last = scenarios.at(-1)?.name;
  if (last && replay.to && yearsFrom(last, replay.to) * DAYS_PER_YEAR > LONGEST_CLOSURE_DAYS)
    notes.push(`The closes end on ${last}, well before ${replay.to}.`);
  if (!betas) notes.push('Every underlying moves as the index did. Give "betas" to change that.');
  return { scenarios, damping, ...(horizon > 1 && { horizon }), ...(betas && { betas }), notes };
}

function surfaceMove(before: Underlying, after: Underlying): SurfaceMove {
  const vol = before.surface.smile(0.25)(before.spot);
  const [start, step] = [SPREAD.lowest * vol, SPREAD.step * vol];
  const changes = TENORS.map((years) => {
    const [earlier, later] = [before.surface.smile(years), after.surface.smile(years)];
    return Array.from({ length: SPREAD.count }, (_, j) => {
      const ratio = Math.exp((start + j * step) * Math.sqrt(years));
      return Number((later(ratio * after.spot) - earlier(ratio * before.spot)).toFixed(7));
    });
  });
  return { years: TENORS, start, step, changes };
}

function dayBetween(before: MarketData, after: MarketData): Partial<Scenario> {
  const shared = Object.keys(before.underlyings).filter((name) => Object.hasOwn(after.underlyings, name));
  if (shared.length === 0)
    throw new InputError(
      `The markets of ${before.asOf} and ${after.asOf} share no underlying. Give markets of the same ones.`,
    );
  if (before.asOf === after.asOf)
    throw new InputError(`Two markets are dated ${after.asOf}. Give each day once.`);
  const moves = shared.map((name): [string, Partial<Move>] => {
    const [earlier, later] = [loadUnderlying(before, name), loadUnderlying(after, name)];
    return [name, { spot: later.spot / earlier.spot - 1, surface: surfaceMove(earlier, later) }];
  });
  return {
    name: `${before.asOf} to ${after.asOf}`,
    ...moves[0][1],
    observed: true,
    ...(moves.length > 1 && { underlyings: Object.fromEntries(moves.slice(1)) }),
  };
}

/** A scenario for each market and the next: the move of spot, and of the whole surface. */
export function replayMarkets(markets: readonly MarketData[]): ScenarioSet {
  if (markets.length < 2) throw new InputError('A replay needs the markets of at least two days.');
  const days = markets.toSorted((a, b) => yearsFrom(b.asOf, a.asOf));
  const names = Object.keys(days[0].underlyings);
  return {
    scenarios: days.slice(1).map((after, i) => dayBetween(days[i], after)),
    notes: [SURFACE_MOVE_NOTE, `An underlying that the replayed markets lack moves as ${names[0]} did.`],
  };
}

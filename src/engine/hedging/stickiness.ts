import { meanOf, sum } from '../math/collections.ts';
import { MATURITIES, maturityOf } from './buckets.ts';
import { findSeries, underlyingOf } from './history/history-day.ts';
import { type Period, spotsOf } from './history/period.ts';
import { type Interval, student95 } from './statistics.ts';

/** One period's move of at-the-money volatility, beside the move that sticky strike would have made. */
export interface SkewMove {
  readonly realised: number;
  readonly alongSkew: number;
}

/** A move for each of `MATURITIES`, where an expiry of that age was quoted on both days. */
export type SkewMoves = readonly (SkewMove | undefined)[];

export interface Stickiness {
  /** One of `MATURITIES`, or `all` for those from two weeks on. */
  readonly maturity: string;
  readonly ratio: number;
  readonly error: number;
  /** At 95%. */
  readonly interval: Interval;
  readonly periods: number;
  readonly points: readonly SkewMove[];
}

const FEWEST_PERIODS = 5;
/** Along a skew that moves volatility by less than this in a period, the ratio means nothing. */
const LEAST_MOVE = 2e-5;

function average(moves: readonly SkewMove[]): SkewMove | undefined {
  if (moves.length === 0) return undefined;
  return {
    realised: meanOf(moves.map((move) => move.realised)),
    alongSkew: meanOf(moves.map((move) => move.alongSkew)),
  };
}

/** Each listed expiry is followed through the period, so nothing is read from between or beyond the quotes. */
export function skewMoves(period: Period): SkewMoves {
  const { start, end } = period;
  const [spot, endSpot] = spotsOf(period);
  const [before, after] = [underlyingOf(start).surface, underlyingOf(end).surface];
  const moves = MATURITIES.map((): SkewMove[] => []);
  for (const { time, sign, expiry } of new Map(
    start.series.map((series) => [series.time, series]),
  ).values()) {
    const later = findSeries(end, time, sign);
    if (!later) continue;
    const smile = before.smile(expiry);
    moves[maturityOf(expiry)].push({
      realised: after.smile(later.expiry)(endSpot) - smile(spot),
      alongSkew: smile(endSpot) - smile(spot),
    });
  }
  return moves.map(average);
}

/** Least squares through the origin. The jackknife gives its error, which allows for a few days' ruling the fit. */
function estimate(maturity: string, moves: SkewMoves): Stickiness | undefined {
  const points = moves.filter((move) => move !== undefined);
  const periods = points.length;
  const squares = sum(points.map(({ alongSkew }) => alongSkew ** 2));
  if (periods < FEWEST_PERIODS || squares < periods * LEAST_MOVE ** 2) return undefined;
  const ratio = sum(points.map(({ realised, alongSkew }) => realised * alongSkew)) / squares;
  const shifts = points.map(
    ({ realised, alongSkew }) => (alongSkew * (realised - ratio * alongSkew)) / (squares - alongSkew ** 2),
  );
  const error = Math.sqrt(sum(shifts.map((shift) => shift ** 2)));
  if (!Number.isFinite(error)) return undefined;
  const margin = student95(periods - 1) * error;
  return { maturity, ratio, error, interval: [ratio - margin, ratio + margin], periods, points };
}

export function stickinessAt(periods: readonly SkewMoves[], maturity: number): Stickiness | undefined {
  return estimate(
    MATURITIES[maturity],
    periods.map((moves) => moves[maturity]),
  );
}

/** The realised skew-stickiness ratio, overall and by maturity, wherever there is enough to estimate it. */
export function realisedStickiness(periods: readonly SkewMoves[]): Stickiness[] {
  const pooled = periods.map((moves) => average(moves.slice(1).filter((move) => move !== undefined)));
  return [estimate('all', pooled), ...MATURITIES.map((_, i) => stickinessAt(periods, i))].filter(
    (each) => each !== undefined,
  );
}

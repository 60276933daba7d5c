import { InputError } from '../../input-error.ts';
import { RIGHTS } from '../../instruments/position.ts';
import { sum } from '../../math/collections.ts';
import { type Cell, DELTAS, isCore, MATURITIES } from '../buckets.ts';
import type { Lesson } from '../rules/lesson.ts';
import { type Histogram, histogramOf } from '../statistics.ts';
import { realisedStickiness, type Stickiness } from '../stickiness.ts';
import type { PeriodErrors, PeriodSummary } from './period-errors.ts';
import { Sample, type Score, Scoreboard, type Tails } from './scores.ts';
import { rivalsBeaten, verdictOn } from './verdict.ts';

export interface RuleScore extends Score, Tails {
  /** The rules that this one beats at 95%. Two rules of which neither beats the other cannot be ranked. */
  readonly beats: readonly string[];
  readonly histogram: Histogram;
}

export interface DailyScore extends Omit<Score, 'gain' | 'gainInterval'> {
  readonly date: string;
}

export interface GroupScores {
  /** `core` is Hull and White's sample, by right. */
  readonly by: 'right' | 'delta' | 'maturity' | 'core';
  readonly group: string;
  readonly rules: readonly (Score & Tails)[];
}

export interface CellScores extends Omit<Cell, 'right'> {
  readonly right: Cell['right'] | 'both';
  readonly observations: number;
  /** In the order of the study's rules. */
  readonly gains: readonly Pick<Score, 'gain' | 'gainInterval'>[];
}

/** The one-period hedge errors of every quoted option. Rules keep the order in which they were named. */
export interface MarketStudy {
  readonly rules: readonly RuleScore[];
  readonly verdict: readonly string[];
  readonly stickiness: readonly Stickiness[];
  readonly daily: readonly DailyScore[];
  readonly periods: readonly PeriodSummary[];
  readonly groups: readonly GroupScores[];
  readonly cells: readonly CellScores[];
}

export interface StudyRequest {
  readonly rules: readonly string[];
  readonly periods: readonly PeriodErrors[];
  readonly lessons: readonly Lesson[];
}

const GROUPINGS: readonly [GroupScores['by'], readonly string[], (cell: Cell) => string | undefined][] = [
  ['right', RIGHTS, (cell) => cell.right],
  ['delta', DELTAS, (cell) => cell.delta],
  ['maturity', MATURITIES, (cell) => cell.maturity],
  ['core', RIGHTS, (cell) => (isCore(cell) ? cell.right : undefined)],
];

function groupScores(board: Scoreboard): GroupScores[] {
  return GROUPINGS.flatMap(([by, groups, groupOf]) =>
    groups.flatMap((group) => {
      const sample = new Sample(board, (cell) => groupOf(cell) === group);
      return sample.observations > 0 ? { by, group, rules: sample.scoresWithTails() } : [];
    }),
  );
}

function cellScores(board: Scoreboard): CellScores[] {
  const places = (['both', ...RIGHTS] as const).flatMap((right) =>
    DELTAS.flatMap((delta) => MATURITIES.map((maturity) => ({ right, delta, maturity }))),
  );
  return places.flatMap((place) => {
    const sample = new Sample(
      board,
      ({ right, delta, maturity }) =>
        delta === place.delta && maturity === place.maturity && [right, 'both'].includes(place.right),
    );
    const { observations } = sample;
    if (observations === 0) return [];
    return {
      ...place,
      observations,
      gains: sample.scores().map(({ gain, gainInterval }) => ({ gain, gainInterval })),
    };
  });
}

function dailyScores({ rules, periods, sums }: Scoreboard): DailyScore[] {
  return periods.flatMap(({ summary: { date, observations } }, period) =>
    rules.map((rule, r) => {
      const { errors, squares } = sums[r][period];
      return {
        date,
        rule,
        observations,
        rmse: Math.sqrt(sum(squares) / observations),
        mean: sum(errors) / observations,
      };
    }),
  );
}

export function marketStudy({ rules, periods, lessons }: StudyRequest): MarketStudy {
  const observed = periods.filter(({ cells }) => cells.length > 0);
  if (observed.length === 0)
    throw new InputError(
      'No contract has a bid and an ask on two days running, so no hedge can be measured. Add days that are closer together.',
    );
  const board = new Scoreboard(rules, observed);
  const whole = new Sample(board, () => true);
  const scores = whole.scoresWithTails();
  const beaten = rivalsBeaten(whole, rules);
  const reach = Math.max(-scores[0].p1, scores[0].p99);
  return {
    rules: scores.map((score, rule) => ({
      ...score,
      beats: beaten[rule],
      histogram: histogramOf(
        observed.map(({ errors }) => errors[rule]),
        reach,
      ),
    })),
    verdict: verdictOn(
      whole,
      rules,
      observed.map(({ summary }) => summary.date),
    ),
    stickiness: realisedStickiness(lessons.map(({ skewMoves }) => skewMoves)),
    daily: dailyScores(board),
    periods: periods.map(({ summary }) => summary),
    groups: groupScores(board),
    cells: cellScores(board),
  };
}

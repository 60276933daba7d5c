import { sum } from '../../math/collections.ts';
import { type Cell, CELLS } from '../buckets.ts';
import { DayBootstrap, type Interval, tailsOf } from '../statistics.ts';
import type { PeriodErrors } from './period-errors.ts';

/** With fewer periods than this, no interval is given and no rule is ranked. */
export const FEWEST_PERIODS = 10;

/** Errors are in the currency of the prices, for one unit of the option. */
export interface Score {
  readonly rule: string;
  readonly observations: number;
  readonly mean: number;
  readonly rmse: number;
  /** 1 − SSE(rule) / SSE(implied). */
  readonly gain: number;
  /** At 95%, bootstrapped by day. */
  readonly gainInterval?: Interval;
}

export interface Tails {
  /** The 1st and 99th percentiles of the error. */
  readonly p1: number;
  readonly p99: number;
  /** The largest error, with its sign. */
  readonly worst: number;
}

/** One rule's sums in one period, by cell. */
interface Sums {
  readonly errors: Float64Array;
  readonly squares: Float64Array;
}

function sumsByCell(cells: Uint8Array, values: Float32Array): Sums {
  const [errors, squares] = [new Float64Array(CELLS.length), new Float64Array(CELLS.length)];
  for (let i = 0; i < cells.length; i++) {
    errors[cells[i]] += values[i];
    squares[cells[i]] += values[i] * values[i];
  }
  return { errors, squares };
}

function gainOf(squares: number, implied: number): number {
  return squares === implied ? 0 : 1 - squares / implied;
}

/** The rules' errors within some of the cells. The first rule is `implied`. */
export class Sample {
  readonly observations: number;
  /** The periods that have any of them. */
  readonly periods: number;
  /** By rule, then by period. */
  readonly squares: readonly Float64Array[];
  readonly #board: Scoreboard;
  readonly #isMember: readonly boolean[];
  readonly #gainDraws: readonly Float64Array[];

  constructor(board: Scoreboard, isMember: (cell: Cell) => boolean) {
    this.#board = board;
    this.#isMember = CELLS.map(isMember);
    const counts = board.counts.map((byCell) => this.#total(byCell));
    this.observations = sum(counts);
    this.periods = counts.filter(Boolean).length;
    this.squares = board.sums.map((periods) =>
      Float64Array.from(periods, ({ squares }) => this.#total(squares)),
    );
    const totals =
      this.periods < FEWEST_PERIODS ? [] : this.squares.map((daily) => board.bootstrap.totals(daily));
    this.#gainDraws = totals.map((draws) => draws.map((squares, draw) => gainOf(squares, totals[0][draw])));
  }

  /** The interval of one rule's gain less another's, from the same resampled days. */
  lead(rule: number, over: number): Interval | undefined {
    if (this.periods < FEWEST_PERIODS) return undefined;
    const other = this.#gainDraws[over];
    return DayBootstrap.interval(
      this.#gainDraws[rule].map((gain, draw) => gain - other[draw]),
      this.periods,
    );
  }

  scores(): Score[] {
    const { observations } = this;
    return this.#board.rules.map((rule, r) => ({
      rule,
      observations,
      mean: sum(this.#board.sums[r].map(({ errors }) => this.#total(errors))) / observations,
      rmse: Math.sqrt(sum(this.squares[r]) / observations),
      gain: gainOf(sum(this.squares[r]), sum(this.squares[0])),
      gainInterval: this.lead(r, 0),
    }));
  }

  scoresWithTails(): (Score & Tails)[] {
    const values = new Float32Array(this.observations);
    const isMember = this.#isMember;
    return this.scores().map((score, rule) => {
      let count = 0;
      let worst = 0;
      for (const { cells, errors } of this.#board.periods) {
        const own = errors[rule];
        for (let i = 0; i < cells.length; i++) {
          if (!isMember[cells[i]]) continue;
          values[count++] = own[i];
          if (Math.abs(own[i]) > Math.abs(worst)) worst = own[i];
        }
      }
      const [p1, p99] = tailsOf(values, 0.01);
      return { ...score, p1, p99, worst };
    });
  }

  #total(byCell: Float64Array): number {
    return byCell.reduce((total, value, cell) => (this.#isMember[cell] ? total + value : total), 0);
  }
}

/** A study's errors, summed once by period and cell so that any group of cells can be scored. */
export class Scoreboard {
  readonly rules: readonly string[];
  readonly periods: readonly PeriodErrors[];
  readonly bootstrap: DayBootstrap;
  /** By period, then by cell. */
  readonly counts: readonly Float64Array[];
  /** By rule, then by period. */
  readonly sums: readonly (readonly Sums[])[];

  constructor(rules: readonly string[], periods: readonly PeriodErrors[]) {
    this.rules = rules;
    this.periods = periods;
    this.bootstrap = new DayBootstrap(periods.length);
    this.counts = periods.map(
      ({ cells }) => sumsByCell(cells, new Float32Array(cells.length).fill(1)).errors,
    );
    this.sums = rules.map((_, rule) => periods.map(({ cells, errors }) => sumsByCell(cells, errors[rule])));
  }
}

import { earnsByExercise } from '../../instruments/events.ts';
import type { Option } from '../../instruments/instrument.ts';
import { payoff } from '../../instruments/payoff.ts';
import type { Carry } from '../../market/carry.ts';
import { evenlySpaced, sum } from '../../math/collections.ts';
import type { ExerciseRange } from '../method.ts';
import type { ContractPaths, ExerciseDate, ExerciseHook } from './contract-paths.ts';
import { BATCH_PATHS } from './path-batch.ts';
import { PiecewiseFit, type Sample } from './piecewise-fit.ts';

const BOUNDARY_POINTS = 400;
/** With fewer exercised paths than this, a date shows no boundary. */
const LEAST_EXERCISED = 50;

/** The training paths at one date. A path that is not alive has a spot of 0. */
interface Snapshot {
  readonly date: ExerciseDate;
  readonly spots: Float32Array;
  readonly levels: Float32Array | undefined;
  /** The dividends so far, over their growth. */
  readonly paid: number;
}

interface Rule {
  readonly date: ExerciseDate;
  /** What waiting is worth, less what exercise pays. */
  readonly timeValue: PiecewiseFit;
  /** The spots of the training paths that it exercised. */
  readonly exercised: { count: number; low: number; high: number };
}

/**
 * Longstaff and Schwartz's regressions. They are learnt on paths of their own, so that the price has no foresight
 * and its bias is known to be low.
 */
export class ExercisePolicy {
  /** What early exercise added on the training paths. */
  readonly premium: number;
  readonly #option: Option;
  readonly #carry: Carry;
  readonly #rules: (Rule | undefined)[] = [];

  constructor(option: Option, carry: Carry, paths: ContractPaths, batches: number) {
    this.#option = option;
    this.#carry = carry;
    const count = batches * BATCH_PATHS;
    const row = (): Float64Array => new Float64Array(count);
    const [cash, hedges] = [row(), row()];
    const snapshots = new Map<number, Snapshot>();
    for (let batch = 0; batch < batches; batch++) {
      const first = batch * BATCH_PATHS;
      paths.run(-1 - batch, (date, { spots, levels, live, paid }) => {
        const snapshot = snapshots.get(date.index) ?? {
          date,
          spots: new Float32Array(count),
          levels: option.path && new Float32Array(count),
          paid: Math.max(...paid),
        };
        snapshots.set(date.index, snapshot);
        for (let p = 0; p < BATCH_PATHS; p++) snapshot.spots[first + p] = live[p] * spots[p];
        snapshot.levels?.set(levels, first);
      });
      cash.set(paths.cash, first);
      hedges.set(paths.hedges, first);
    }
    const held = sum(cash);
    const sample = { count: 0, x: row(), y: option.path && row(), noise: row(), target: row() };
    for (const snapshot of [...snapshots.values()].reverse()) this.#learn(snapshot, sample, cash, hedges);
    this.premium = Math.max(sum(cash) - held, 0) / count;
  }

  /** Exercises the paths that the rules say to, for the same option on any nearby day and market. */
  readonly decide: ExerciseHook = (date, paths) => {
    const rule = this.#rules[date.index];
    if (!rule) return;
    const { spots, levels, live } = paths;
    const worth = this.#worthAt(rule.date);
    for (let p = 0; p < BATCH_PATHS; p++) {
      const amount = live[p] === 0 ? 0 : worth(spots[p], levels[p]);
      if (amount > 0 && this.#favours(rule.timeValue, spots[p], levels[p])) paths.exercise(p, amount, date);
    }
  };

  /** For an option on spot alone: the edge of the spots that each date's rule exercises. */
  boundary(): ExerciseRange[] {
    return this.#rules.flatMap((rule) => {
      if (!rule || rule.exercised.count < LEAST_EXERCISED) return [];
      const spots = evenlySpaced(rule.exercised.low, rule.exercised.high, BOUNDARY_POINTS);
      const { sign } = this.#option;
      // Sampling noise leaves islands, so the edge stands where as many spots are exercised as the rule has.
      const share = spots.filter((spot) => this.#favours(rule.timeValue, spot, 0)).length / spots.length;
      const span = share * (rule.exercised.high - rule.exercised.low);
      const [low, high] = sign < 0 ? [0, rule.exercised.low + span] : [rule.exercised.high - span, Infinity];
      return [{ years: rule.date.time, low, high }];
    });
  }

  /** What exercise pays, or 0 where it is sure to be a mistake. */
  #worthAt({ time, isQuiet }: ExerciseDate): (spot: number, level: number) => number {
    const option = this.#option;
    const earns = earnsByExercise(option, this.#carry, time);
    return (spot, level) => (isQuiet && !earns(spot, level) ? 0 : payoff(option, spot, level));
  }

  #x(spot: number, level: number): number {
    return this.#option.path ? spot / level : spot;
  }

  #y(spot: number, level: number): number {
    return this.#option.floating ? spot : level;
  }

  #favours(timeValue: PiecewiseFit, spot: number, level: number): boolean {
    return timeValue.at(this.#x(spot, level), this.#y(spot, level)) < 0;
  }

  /** Fits one date's rule to what the paths go on to pay, and exercises them by it. */
  #learn(
    { date, spots, levels, paid }: Snapshot,
    sample: Sample,
    cash: Float64Array,
    hedges: Float64Array,
  ): void {
    const worth = this.#worthAt(date);
    const candidates: number[] = [];
    for (let p = 0; p < spots.length; p++) {
      const level = levels ? levels[p] : 0;
      const amount = spots[p] > 0 ? worth(spots[p], level) : 0;
      if (amount === 0) continue;
      const i = candidates.push(p) - 1;
      sample.x[i] = this.#x(spots[p], level);
      if (sample.y) sample.y[i] = this.#y(spots[p], level);
      sample.noise[i] = hedges[p] - spots[p] / date.growth - paid;
      sample.target[i] = cash[p] - amount * date.discount;
    }
    sample.count = candidates.length;
    if (sample.count === 0) return;
    const timeValue = new PiecewiseFit(sample);
    const exercised = { count: 0, low: Infinity, high: 0 };
    candidates.forEach((p, i) => {
      if (!(timeValue.at(sample.x[i], sample.y ? sample.y[i] : 0) < 0)) return;
      cash[p] -= sample.target[i];
      hedges[p] -= sample.noise[i];
      exercised.count++;
      exercised.low = Math.min(exercised.low, spots[p]);
      exercised.high = Math.max(exercised.high, spots[p]);
    });
    this.#rules[date.index] = { date, timeValue, exercised };
  }
}

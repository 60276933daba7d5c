import { eventTimes } from '../../instruments/events.ts';
import { isOneTouch, nextLevel, type Option, tracksMaximum } from '../../instruments/instrument.ts';
import { payoff } from '../../instruments/payoff.ts';
import { scratch } from '../../kernels/kernels.ts';
import type { Carry } from '../../market/carry.ts';
import { fallsOn } from '../../market/dates.ts';
import { BATCH_PATHS, exponentiate, PathBatch } from './path-batch.ts';
import type { PathModel, PathStep } from './path-model.ts';
import { softStep } from './smoothing.ts';

/** A dividend can take all of spot, which has no logarithm. */
const LEAST_SPOT = 1e-100;

/** A chance to exercise. */
export interface ExerciseDate {
  /** Twice the step, plus 1 unless it is just before the step's events. */
  readonly index: number;
  readonly time: number;
  readonly discount: number;
  readonly growth: number;
  /** It is an American's ordinary date, with no event just ahead. */
  readonly isQuiet: boolean;
  readonly isAtEvent: boolean;
}

export type ExerciseHook = (date: ExerciseDate, paths: ContractPaths) => void;

interface ContractStep extends PathStep {
  readonly discount: number;
  /** For what is paid within the step. */
  readonly midDiscount: number;
  readonly growth: number;
  readonly dividend: number;
  readonly isFixing: boolean;
  readonly isObserved: boolean;
  readonly before?: ExerciseDate;
  readonly after?: ExerciseDate;
}

function contractSteps(option: Option, carry: Carry, steps: readonly PathStep[]): ContractStep[] {
  const events = eventTimes(option, carry);
  const isAmerican = option.exercise === 'american' && !isOneTouch(option);
  return steps.map((step, i) => {
    const time = step.end;
    const [discount, growth, dividend] = [
      carry.rates.discount(time),
      carry.growth(time),
      carry.dividendAt(time),
    ];
    const isFixing = fallsOn(option.path?.fixings, time);
    const isObserved = fallsOn(option.barrier?.monitoring, time);
    const date = { time, discount, growth, isAtEvent: fallsOn(events, time) };
    const mayWait = i < steps.length - 1 && (isAmerican || fallsOn(option.exerciseTimes, time));
    return {
      ...step,
      midDiscount: carry.rates.discount(time - step.years / 2),
      discount,
      growth,
      dividend,
      isFixing,
      isObserved,
      before:
        isAmerican && (dividend > 0 || isFixing || isObserved)
          ? { ...date, index: 2 * i, isQuiet: false }
          : undefined,
      after: mayWait ? { ...date, index: 2 * i + 1, isQuiet: isAmerican } : undefined,
    };
  });
}

/** The sides, 1 for up and −1 for down, on which the contract follows spot between steps. */
export function watchedSides(option: Option): number[] {
  const { barrier, path, sign } = option;
  const sides = new Set<number>();
  if (barrier && !barrier.monitoring && barrier.lower > 0) sides.add(-1);
  if (barrier && !barrier.monitoring && barrier.upper < Infinity) sides.add(1);
  if (path && !path.fixings) sides.add(tracksMaximum(option) ? 1 : -1);
  if (isOneTouch(option)) sides.add(sign);
  return [...sides];
}

/** What a contract's terms make of a batch of paths. It lives in scratch memory. */
export class ContractPaths {
  /** What each path has paid, discounted to today. */
  readonly cash = new Float64Array(BATCH_PATHS);
  /** The share of the option that is alive: knocked in, not knocked out and not exercised. */
  readonly live = new Float64Array(BATCH_PATHS);
  /** Spot, and the average or extreme, as of the last exercise date or event. */
  readonly spots = scratch(BATCH_PATHS);
  readonly levels = scratch(BATCH_PATHS);
  /** Spot over its growth, with dividends kept, when the path stopped. Its mean is today's spot. */
  readonly hedges = new Float64Array(BATCH_PATHS);
  /** The dividends so far, over their growth. */
  readonly paid = new Float64Array(BATCH_PATHS);
  /** What an American could have had just before the present event. */
  readonly #lastChances = new Float64Array(BATCH_PATHS);
  readonly #logExtremes = scratch(BATCH_PATHS);
  /** The furthest that the barrier has seen spot go, and the share of it that has not been hit. */
  readonly #troughs = new Float64Array(BATCH_PATHS);
  readonly #peaks = new Float64Array(BATCH_PATHS);
  readonly #intact = new Float64Array(BATCH_PATHS);
  readonly #option: Option;
  readonly #paths: PathBatch;
  readonly #steps: readonly ContractStep[];
  readonly #width: number;
  readonly #seed: number;
  /** 1 or −1 for a continuous lookback on the maximum or minimum, and otherwise 0. */
  readonly #extremeSide: number;
  #count = 0;

  /** Barriers and a digital's strike are smoothed over `width`. */
  constructor(
    option: Option,
    carry: Carry,
    model: PathModel,
    { width, seed }: { width: number; seed: number },
  ) {
    this.#option = option;
    this.#paths = new PathBatch(model, watchedSides(option));
    this.#steps = contractSteps(option, carry, model.steps);
    this.#width = width;
    this.#seed = seed;
    this.#extremeSide = !option.path || option.path.fixings ? 0 : tracksMaximum(option) ? 1 : -1;
  }

  /** Simulates one batch. The same number always gives the same paths. */
  run(batch: number, decide?: ExerciseHook): void {
    this.#restart(this.#seed + batch);
    const paths = this.#paths;
    for (const step of this.#steps) {
      paths.advance(step);
      if (step.years === 0) continue;
      this.#follow(step);
      if (step.before || step.dividend > 0 || step.isFixing || step.isObserved) {
        this.#readSpots();
        if (step.before && this.#count > 0) {
          decide?.(step.before, this);
          for (let p = 0; p < BATCH_PATHS; p++)
            this.#lastChances[p] = payoff(this.#option, this.spots[p], this.levels[p]);
        }
        this.#applyEvents(step);
      }
      if (step.after && decide && this.#count > 0) {
        this.#readSpots();
        decide(step.after, this);
      }
    }
    this.#settle(this.#steps[this.#steps.length - 1]);
  }

  exercise(p: number, amount: number, { discount, growth }: Pick<ExerciseDate, 'discount' | 'growth'>): void {
    this.cash[p] += this.live[p] * amount * discount;
    this.live[p] = 0;
    this.hedges[p] = Math.exp(this.#paths.logSpots[p]) / growth + this.paid[p];
  }

  #restart(seed: number): void {
    const { barrier, path } = this.#option;
    this.#paths.restart(seed);
    for (const row of [this.cash, this.paid, this.#lastChances]) row.fill(0);
    this.hedges.fill(NaN);
    this.live.fill(barrier?.knock === 'in' ? 0 : 1);
    this.#intact.fill(1);
    this.#troughs.fill(Infinity);
    this.#peaks.fill(-Infinity);
    this.levels.fill(path?.level ?? 0);
    this.#logExtremes.fill(Math.log(path?.level ?? 1));
    this.#count = path?.count ?? 1;
  }

  #readSpots(): void {
    exponentiate(this.#paths.logSpots, this.spots);
    if (this.#extremeSide) exponentiate(this.#logExtremes, this.levels);
  }

  /** What happens within a step. A touch that lies inside a knock-out's barrier comes before it. */
  #follow(step: ContractStep): void {
    const { barrier, sign, strike } = this.#option;
    const { lows, highs } = this.#paths;
    const touchFirst = barrier?.knock === 'out' && barrier.lower < strike && strike < barrier.upper;
    if (touchFirst) this.#touch(sign > 0 ? highs : lows, step.midDiscount, step.growth);
    if (barrier && !barrier.monitoring) this.#watchBarrier(lows, highs, step, true);
    if (!touchFirst) this.#touch(sign > 0 ? highs : lows, step.midDiscount, step.growth);
    this.#extendExtremes(this.#extremeSide > 0 ? highs : lows);
  }

  #applyEvents(step: ContractStep): void {
    const { spots, levels } = this;
    const { logSpots } = this.#paths;
    const { barrier } = this.#option;
    if (step.dividend > 0) {
      for (let p = 0; p < BATCH_PATHS; p++) {
        const after = Math.max(spots[p] - step.dividend, LEAST_SPOT);
        this.paid[p] += (spots[p] - after) / step.growth;
        spots[p] = after;
        logSpots[p] = Math.log(after);
      }
      this.#extendExtremes(logSpots);
    }
    if (step.isFixing) {
      for (let p = 0; p < BATCH_PATHS; p++)
        levels[p] = nextLevel(this.#option, this.#count, levels[p], spots[p]);
      this.#count++;
    }
    if (barrier && (step.isObserved || !barrier.monitoring))
      this.#watchBarrier(logSpots, logSpots, step, false);
    this.#touch(logSpots, step.discount, step.growth);
  }

  #extendExtremes(reached: Float64Array): void {
    const [side, extremes] = [this.#extremeSide, this.#logExtremes];
    if (side === 0) return;
    for (let p = 0; p < BATCH_PATHS; p++) if (side * (reached[p] - extremes[p]) > 0) extremes[p] = reached[p];
  }

  #touch(reached: Float64Array, discount: number, growth: number): void {
    if (!isOneTouch(this.#option)) return;
    const [sign, level] = [this.#option.sign, Math.log(this.#option.strike)];
    for (let p = 0; p < BATCH_PATHS; p++) {
      if (this.live[p] !== 0 && sign * (reached[p] - level) >= 0) this.exercise(p, 1, { discount, growth });
    }
  }

  #watchBarrier(lows: Float64Array, highs: Float64Array, step: ContractStep, withinStep: boolean): void {
    const { barrier, exercise } = this.#option;
    if (!barrier) return;
    const [width, intact, troughs, peaks] = [this.#width, this.#intact, this.#troughs, this.#peaks];
    const [floor, ceiling] = [Math.log(barrier.lower), Math.log(barrier.upper)];
    const discount = withinStep ? step.midDiscount : step.discount;
    for (let p = 0; p < BATCH_PATHS; p++) {
      if (intact[p] === 0 || (lows[p] > floor + width && highs[p] < ceiling - width)) continue;
      troughs[p] = Math.min(troughs[p], lows[p]);
      peaks[p] = Math.max(peaks[p], highs[p]);
      const hit = intact[p] - softStep(troughs[p] - floor, width) * softStep(ceiling - peaks[p], width);
      intact[p] -= hit;
      if (barrier.knock === 'in') this.live[p] += hit;
      else if (exercise === 'european') {
        this.live[p] -= hit;
        this.cash[p] += hit * barrier.rebate * discount;
      } else if (this.live[p] !== 0) {
        const chance = withinStep
          ? this.#payoffAt(p, lows[p] <= floor ? barrier.lower : barrier.upper)
          : this.#lastChances[p];
        this.exercise(p, Math.max(barrier.rebate, chance), { discount, growth: step.growth });
      }
    }
  }

  /** What an American gets by exercise in the last moment before spot reaches `level`. */
  #payoffAt(p: number, level: number): number {
    const option = this.#option;
    if (option.exercise !== 'american' || isOneTouch(option) || this.#count === 0) return 0;
    if (!this.#extremeSide) return payoff(option, level, this.levels[p]);
    return payoff(option, level, nextLevel(option, 1, Math.exp(this.#logExtremes[p]), level));
  }

  #settle({ discount, growth }: ContractStep): void {
    const option = this.#option;
    const { kind, sign, barrier } = option;
    const { spots, levels, hedges } = this;
    const { logSpots } = this.#paths;
    const logStrike = Math.log(option.strike);
    const neverIn = barrier?.knock === 'in' ? barrier.rebate : 0;
    this.#readSpots();
    for (let p = 0; p < BATCH_PATHS; p++) {
      const amount =
        kind === 'digital'
          ? softStep(sign * (logSpots[p] - logStrike), this.#width)
          : payoff(option, spots[p], levels[p]);
      this.cash[p] += discount * (this.live[p] * amount + this.#intact[p] * neverIn);
      if (Number.isNaN(hedges[p])) hedges[p] = spots[p] / growth + this.paid[p];
    }
  }
}

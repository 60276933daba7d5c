import { isOneTouch, type Option } from '../../instruments/instrument.ts';
import { fallsOn } from '../../market/dates.ts';
import type { Underlying } from '../../market/underlying.ts';
import { clamp, interpolateLinear } from '../../math/interpolation.ts';
import { type Columns, exercise, gainAt, type Sheet } from './columns.ts';
import { blend, sharesAbove } from './edges.ts';
import type { Lattice, Step } from './lattice.ts';
import { holdWalls, NO_WALLS, valueReader, type Walls } from './walls.ts';

/** Sees the value of waiting at each spot, whenever exercise is allowed. An American's is already floored. */
export type ExerciseWatcher = (time: number, spots: Float64Array, values: Float64Array) => void;

/** A contract's values on a lattice, taken back from expiry one step and one event at a time. */
class Induction {
  readonly #option: Option;
  readonly #columns: Columns;
  readonly #watch?: ExerciseWatcher;
  /** Whether exercise is a choice at every moment. A one-touch has no choice to make. */
  readonly #american: boolean;
  #spots: Float64Array;
  #levels: readonly (number | undefined)[];
  #live: Sheet;
  /** The values of a knock-in that is not yet in. */
  #waiting?: Sheet;

  constructor(option: Option, columns: Columns, spots: Float64Array, watch?: ExerciseWatcher) {
    const { barrier } = option;
    this.#option = option;
    this.#columns = columns;
    this.#watch = watch;
    this.#american = option.exercise === 'american' && !isOneTouch(option);
    this.#spots = spots;
    this.#levels = columns.levelsBefore(option.expiry);
    this.#live = isOneTouch(option) ? [new Float64Array(spots.length)] : columns.settle(spots);
    if (barrier?.knock === 'in') this.#waiting = this.#live.map(() => this.#filled(barrier.rebate));
  }

  valueAt(spot: number): number {
    return interpolateLinear(this.#spots, (this.#waiting ?? this.#live)[0], spot);
  }

  moveTo(spots: Float64Array): void {
    if (spots === this.#spots) return;
    const moved = (values: Float64Array, walls: Walls): Float64Array =>
      spots.map(valueReader(this.#spots, values, walls));
    this.#waiting = this.#waiting?.map((values, column) => moved(values, this.#waitingWalls(column)));
    this.#live = this.#live.map((values, column) => moved(values, this.#liveWalls(column)));
    this.#spots = spots;
  }

  /** A Bermudan's exercise, and then any fixing, at a time before expiry. */
  exerciseAndFix(time: number): void {
    if (fallsOn(this.#option.exerciseTimes, time)) this.#exercise(time);
    this.#live = this.#columns.fix(this.#live, this.#spots, time);
    this.#waiting &&= this.#columns.fix(this.#waiting, this.#spots, time);
    this.#levels = this.#columns.levelsBefore(time);
  }

  /** The barrier's observation and the dividend, which leave the values on the `nodes` before them. */
  observe(time: number, nodes: Float64Array, exDividend: boolean): void {
    const { barrier, path, sign, strike } = this.#option;
    if (isOneTouch(this.#option)) {
      if (exDividend && sign < 0)
        blend(this.#live[0], this.#filled(1), this.#sharesOutside(strike, Infinity));
      else if (this.#waiting) holdWalls(this.#spots, this.#live[0], this.#liveWalls(0));
    }
    const watched = barrier && (barrier.monitoring ? fallsOn(barrier.monitoring, time) : exDividend);
    // A dividend can carry spot only through a lower wall.
    const hit = watched && this.#sharesOutside(barrier.lower, barrier.monitoring ? barrier.upper : Infinity);
    if (hit) this.#waiting?.forEach((values, column) => blend(values, this.#live[column], hit));
    this.#spots = nodes;
    if (this.#american && (exDividend || fallsOn(path?.fixings, time))) this.#exercise(time);
    if (hit && !this.#waiting)
      this.#live.forEach((values, column) => blend(values, this.#knockedOut(column), hit));
    this.#live.forEach((values, column) => holdWalls(nodes, values, this.#liveWalls(column)));
    this.#waiting?.forEach((values, column) => holdWalls(nodes, values, this.#waitingWalls(column)));
  }

  rollBack(step: Step): void {
    this.mend();
    this.#spots = step.from;
    const floors = this.#american ? new Float64Array(step.from.length) : undefined;
    this.#live = this.#live.map((values, column) =>
      step.rollBack(values, this.#liveWalls(column), floors && this.#floors(column, floors)),
    );
    this.#waiting = this.#waiting?.map((values, column) => step.rollBack(values, this.#waitingWalls(column)));
    if (this.#american) this.#watch?.(step.start, step.from, this.#live[0]);
  }

  mend(): void {
    this.#columns.mend?.(this.#live, this.#spots);
    if (this.#waiting) this.#columns.mend?.(this.#waiting, this.#spots);
  }

  #filled(value: number): Float64Array {
    return new Float64Array(this.#spots.length).fill(value);
  }

  #exercise(time: number): void {
    this.#watch?.(time, this.#spots, this.#live[0]);
    this.#levels.forEach((level, column) => {
      if (level !== undefined) exercise(this.#option, this.#live[column], this.#spots, level);
    });
  }

  #floors(column: number, floors: Float64Array): Float64Array | undefined {
    const level = this.#levels[column];
    if (level === undefined) return undefined;
    const spots = this.#spots;
    const atZero = gainAt(this.#option, 0, level);
    const slope = Math.round(gainAt(this.#option, 1, level) - atZero);
    for (let i = 0; i < spots.length; i++) {
      const gain = atZero + slope * spots[i];
      floors[i] = gain > 0 ? gain : -Infinity;
    }
    return floors;
  }

  #sharesOutside(lower: number, upper: number): Float64Array {
    const aboveUpper = sharesAbove(this.#spots, upper);
    if (lower === 0) return aboveUpper;
    return sharesAbove(this.#spots, lower).map((share, i) => 1 - share + aboveUpper[i]);
  }

  /** The rebate, unless an American can see the knock coming and does better to exercise. */
  #knockedOut(column: number): Float64Array {
    const rebates = this.#filled(this.#option.barrier?.rebate ?? 0);
    const level = this.#levels[column];
    if (!this.#american || level === undefined) return rebates;
    return exercise(this.#option, rebates, this.#spots, level);
  }

  #liveWalls(column: number): Walls {
    const { barrier, sign, strike } = this.#option;
    let walls = NO_WALLS;
    if (barrier?.knock === 'out' && !barrier.monitoring) {
      const { lower, upper, rebate } = barrier;
      const level = this.#american ? this.#levels[column] : undefined;
      const at = (wall: number): number =>
        level === undefined || wall === Infinity
          ? rebate
          : Math.max(rebate, gainAt(this.#option, wall, level));
      walls = { lower, upper, atLower: at(lower), atUpper: at(upper) };
    }
    if (!isOneTouch(this.#option)) return walls;
    if (sign > 0) return strike < walls.upper ? { ...walls, upper: strike, atUpper: 1 } : walls;
    return strike > walls.lower ? { ...walls, lower: strike, atLower: 1 } : walls;
  }

  #waitingWalls(column: number): Walls {
    const { barrier } = this.#option;
    if (!barrier || barrier.monitoring) return NO_WALLS;
    const { lower, upper } = barrier;
    const live = this.#liveWalls(column);
    const read = valueReader(this.#spots, this.#live[column], live);
    const at = (wall: number): number => (wall === Infinity ? 0 : read(clamp(wall, live.lower, live.upper)));
    return { lower, upper, atLower: at(lower), atUpper: at(upper) };
  }
}

/**
 * The value today, before any choice to exercise a Bermudan at once. Dividends follow Vellekoop and
 * Nieuwenhuis: the nodes stay as they are, and take the values that are interpolated at the lower spots.
 */
export function induceBackward(
  option: Option,
  { spot, carry }: Underlying,
  { steps }: Lattice,
  columns: Columns,
  watch?: ExerciseWatcher,
): number {
  const spotsAfter = ({ to, end }: Step): Float64Array => {
    const cash = carry.dividendAt(end);
    return cash > 0 ? to.map((node) => Math.max(node - cash, 0)) : to;
  };
  const last = steps[steps.length - 1];
  const induction = new Induction(option, columns, spotsAfter(last), watch);
  for (const step of steps.toReversed()) {
    const spots = spotsAfter(step);
    if (step !== last) {
      if (spots !== step.to) induction.mend();
      induction.moveTo(spots);
      induction.exerciseAndFix(step.end);
    }
    induction.observe(step.end, step.to, spots !== step.to);
    induction.rollBack(step);
  }
  return induction.valueAt(spot);
}

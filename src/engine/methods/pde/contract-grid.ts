import { isOneTouch, nextLevel, type Option, tracksMaximum } from '../../instruments/instrument.ts';
import { breaches, payoff } from '../../instruments/payoff.ts';
import { bandedWidth, type Diffusion, type DiffusionStep, sweep } from '../../kernels/diffusion.ts';
import { scratch } from '../../kernels/kernels.ts';
import type { Carry } from '../../market/carry.ts';
import { fallsOn, SAME_INSTANT } from '../../market/dates.ts';
import { interpolateCubic } from '../../math/interpolation.ts';
import type { ExerciseSide, ExerciseSolver } from './exercise-solver.ts';
import { Layer, widthFor } from './layer.ts';
import { type ColumnsAt, sweepToExtreme, takeFixing } from './path-columns.ts';
import { isSmoothInAverage } from './timeline.ts';

const EVERYWHERE = [0, Infinity];

function exerciseSide(option: Option, carry: Carry): ExerciseSide {
  const { sign, expiry, barrier, path } = option;
  const negative = (sign < 0 || path ? carry.rates : carry.yields)
    .ratesUntil(expiry)
    .some((rate) => rate < 0);
  if (negative || barrier?.rebate || (barrier && path)) return 'band';
  // An option on an average or an extreme is exercised when spot has left it behind.
  return sign * (path && !option.floating ? -1 : 1) > 0 ? 'high' : 'low';
}

/** What a contract's terms do to its values on a mesh, as a solve walks back from its expiry. */
export class ContractGrid {
  /** The option itself. For a knock-in, the option that it becomes. */
  readonly live: Layer;
  /** What exercise pays at each value of `live`. */
  readonly floors: Float64Array | undefined;
  readonly #waiting: Layer | undefined;
  readonly #layers: Layer[];
  readonly #option: Option;
  readonly #diffusion: Diffusion;
  readonly #columnsAt: ColumnsAt | undefined;
  readonly #side: ExerciseSide;
  /** Whether the columns are solved in bands, which needs a step without exercise or absorbing ends. */
  readonly #banded: boolean;
  /** Spot over a node's level. */
  #scale = 1;
  /** How many prices the average or extreme holds at the time reached. */
  #count: number;

  constructor(
    option: Option,
    carry: Carry,
    diffusion: Diffusion,
    levels: Float64Array,
    columnsAt?: ColumnsAt,
  ) {
    const { barrier, path, sign, strike } = option;
    this.#option = option;
    this.#diffusion = diffusion;
    this.#columnsAt = columnsAt;
    this.#side = exerciseSide(option, carry);
    this.#count = path ? path.count + (path.fixings?.length ?? 0) : 1;
    this.#banded = isSmoothInAverage(option);
    const width = (this.#banded ? bandedWidth : widthFor)(this.#columns?.length ?? 1);
    const watched = barrier && !barrier.monitoring ? [barrier.lower, barrier.upper] : EVERYWHERE;
    const [lower, upper] = barrier?.knock === 'out' ? watched : EVERYWHERE;
    const touch = !isOneTouch(option) ? EVERYWHERE : sign > 0 ? [0, strike] : [strike, Infinity];
    this.live = new Layer(
      diffusion,
      levels,
      width,
      [Math.max(lower, touch[0]), Math.min(upper, touch[1])],
      (spot) =>
        barrier?.knock === 'out' && !barrier.monitoring && breaches(barrier, spot) ? barrier.rebate : 1,
    );
    if (barrier?.knock === 'in') {
      this.#waiting = new Layer(diffusion, levels, width, watched, (spot, column) =>
        this.live.valueAt(spot, column),
      );
    }
    this.#layers = this.#waiting ? [this.live, this.#waiting] : [this.live];
    if (option.exercise !== 'european' && !isOneTouch(option)) {
      this.floors = scratch(this.live.values.length);
      this.#fillFloors();
    }
    this.#fillPayoff(carry.dividendAt(option.expiry));
  }

  get #columns(): Float64Array | undefined {
    return this.#columnsAt?.(this.#count);
  }

  /** The value now, for an average or extreme of `level`. Without columns, `lane` picks a volatility. */
  valueAt(spot: number, lane = 0): number {
    const layer = this.#waiting ?? this.live;
    const { path } = this.#option;
    if (!this.#columns || !path?.count) return layer.valueAt(spot / this.#scale, lane);
    return interpolateCubic(
      this.#columns,
      this.#columns.map((_, column) => layer.valueAt(spot, column)),
      path.level,
    );
  }

  /** Whether exercise is open at `time`. */
  mayExercise(time: number): boolean {
    const { exercise, exerciseTimes } = this.#option;
    return this.#count > 0 && (exercise === 'american' || fallsOn(exerciseTimes, time));
  }

  /** Takes the prepared step, after which spot is `scale` times a node's level. */
  stepBack(step: DiffusionStep, scale: number, solveExercise: ExerciseSolver): void {
    const option = this.#option;
    if (scale !== this.#scale) {
      this.#scale = scale;
      this.#fillFloors();
    }
    if (this.#banded && this.live.width > 2) return this.#diffusion.stepBands(this.live.system, step);
    for (const layer of this.#layers) {
      const floors =
        layer === this.live && option.exercise === 'american' && this.#count > 0 ? this.floors : undefined;
      this.#diffusion.begin(layer.system, step);
      layer.setEnds(floors);
      if (this.#columns && !option.path?.fixings) sweepToExtreme(option, this.#columns, layer, floors);
      else if (floors) solveExercise(layer.system, floors, this.#side);
      else sweep(layer.system, 1);
    }
  }

  /** Steps back over what happens at `time`: forwards, a dividend, then observations, then exercise. */
  applyEvents(time: number, dividend: number): void {
    const option = this.#option;
    const { barrier, path } = option;
    // The payoff has already taken in the dividend, fixing and exercise at expiry, without interpolation.
    const layers = time < option.expiry - SAME_INSTANT ? this.#layers : [];
    if (option.exercise === 'bermudan' && layers.length > 0) this.#exercise(time);
    const fixed = fallsOn(path?.fixings, time);
    if (this.#columnsAt && fixed) {
      this.#count--;
      for (const layer of layers) takeFixing(option, this.#count, this.#columnsAt, layer);
      // Before the first fixing there is no average or extreme yet.
      if (this.#count === 0) for (const layer of this.#layers) layer.narrow();
    }
    // The waiting layer reads the live one as it is after the dividend.
    if (dividend > 0) for (const layer of layers.toReversed()) layer.payDividend(dividend / this.#scale);
    // The barrier comes last, moved up by the dividend, so that its jump is never interpolated.
    const observed =
      barrier &&
      (barrier.monitoring ? fallsOn(barrier.monitoring, time) : dividend > 0 && layers.length === 0);
    if (observed) {
      const breached = this.#waiting ? this.live.valueAt.bind(this.live) : (): number => barrier.rebate;
      (this.#waiting ?? this.live).observeBarrier(
        barrier.lower && barrier.lower + dividend,
        barrier.upper + dividend,
        breached,
      );
    }
    if (option.exercise === 'american' && (observed || fixed || dividend > 0)) this.#exercise(time);
  }

  #exercise(time: number): void {
    if (this.floors && this.mayExercise(time)) this.live.raiseTo(this.floors);
  }

  /**
   * Adds `weight` times the payoff at `spot` to each column of a node. The average or extreme first takes in
   * the price `seen`, if there is one.
   */
  #addPayoffs(into: Float64Array, node: number, weight: number, spot: number, seen?: number): void {
    const option = this.#option;
    const columns = this.#columns;
    const { width } = this.live;
    const row = node * width;
    if (!columns) {
      into[row + 1] = into[row] += weight * payoff(option, spot);
      return;
    }
    const count = option.path?.fixings ? this.#count - 1 : 1;
    if (option.kind === 'asian') {
      // As `payoff` of `nextLevel`, which here are straight lines in the average.
      const kept = seen === undefined ? 1 : count / (count + 1);
      const [taken, sign] = [(1 - kept) * (seen ?? 0), option.floating ? -option.sign : option.sign];
      const offset = taken - (option.floating ? spot : option.strike);
      for (let column = 0; column < columns.length; column++)
        into[row + column] += weight * Math.max(sign * (kept * columns[column] + offset), 0);
    } else {
      for (let column = 0; column < columns.length; column++) {
        const level = seen === undefined ? columns[column] : nextLevel(option, count, columns[column], seen);
        into[row + column] += weight * payoff(option, spot, level);
      }
    }
    into[row + width - 1] = into[row + columns.length - 1];
  }

  #fillFloors(): void {
    const floors = this.floors?.fill(0);
    if (!floors) return;
    this.live.levels.forEach((level, node) => {
      const spot = level * this.#scale;
      this.#addPayoffs(floors, node, 1, spot, this.#option.path?.fixings ? undefined : spot);
    });
  }

  #fillPayoff(dividend: number): void {
    const option = this.#option;
    const { levels, values } = this.live;
    const continuous = option.path && !option.path.fixings;
    const watched = continuous || fallsOn(option.path?.fixings, option.expiry);
    const pay = (node: number, weight: number, before: number): void => {
      const spot = dividend > 0 ? Math.max(before - dividend, 0) : before;
      const seen = continuous && tracksMaximum(option) ? before : spot;
      this.#addPayoffs(values, node, weight, spot, watched ? seen : undefined);
    };
    levels.forEach((spot, node) => {
      // An average's kink crosses the nodes at every offset, so it needs no such care.
      if (continuous || (watched && option.kind === 'asian') || node === 0 || node === levels.length - 1)
        return pay(node, 1, spot);
      // Averaging either side leaves a straight line as it is, and gives a kink or a jump its true weight.
      const below = spot - levels[node - 1];
      const above = levels[node + 1] - spot;
      const nudge = option.kind === 'digital' ? 1e-6 : Math.min(0.25, (0.1 * spot) / above);
      pay(node, below / (below + above), spot - nudge * above);
      pay(node, above / (below + above), spot + nudge * below);
    });
    this.#waiting?.values.fill(option.barrier?.rebate ?? 0);
    for (const layer of this.#layers) layer.setEnds();
  }
}

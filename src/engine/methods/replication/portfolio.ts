import type { Dynamics } from '../../dynamics/rule.ts';
import { earnsByExercise } from '../../instruments/events.ts';
import type { Option } from '../../instruments/instrument.ts';
import { breaches, payoff } from '../../instruments/payoff.ts';
import { fallsOn } from '../../market/dates.ts';
import type { Underlying } from '../../market/underlying.ts';
import { sortedDistinct } from '../../math/collections.ts';
import { exerciseEdge } from './exercise-edge.ts';
import { FutureMarket, type Leg, type Tranche } from './future-market.ts';
import { stripOf } from './strip.ts';

type Profile = (spot: number) => number;

export interface Design {
  /** Rising from 0 to the expiry, with one on every event. */
  readonly dates: readonly number[];
  /** The strikes in a strip. */
  readonly cells: number;
  /** The levels that spot stays between, and the deviation of its logarithm at expiry. */
  readonly range: readonly number[];
  readonly deviation: number;
}

/** The option on one date, by the spot after any dividend of that date. */
export interface Stage {
  readonly time: number;
  /** The Europeans that expire later. */
  readonly tranches: readonly Tranche[];
  readonly held: Profile;
  /** Where exercise starts, after the date's events. */
  readonly edge: number | undefined;
  /** That, or else where it last started, as long as the portfolio is wrong beyond it. */
  readonly frontier: number | undefined;
  /** The option's value after the date's events, and just before them. */
  readonly after: Profile;
  readonly before: Profile;
}

const NUDGE = 1e-7;
/** After a small option, the portfolio stays above the payoff for a few dates even where all is well. */
const LONGEST_GAP = 8;

/**
 * Jäckel and Rebonato's construction, from expiry backwards. On an ordinary date, one small option struck at the
 * exercise boundary gives the portfolio the payoff's slope there, and one struck at each barrier gives it the
 * right value there. That leaves it wrong beyond those levels, where spot cannot go unless it jumps or is not
 * being watched; so an event takes a whole strip of options.
 */
export class Portfolio {
  /** By date. */
  readonly stages: Stage[] = [];
  readonly #option: Option;
  readonly #today: Underlying;
  readonly #design: Design;
  readonly #markets: FutureMarket[];
  /** For a knock-in, the portfolio of the option that it becomes. */
  readonly inner: Portfolio | undefined;
  readonly #isAmerican: boolean;

  constructor(option: Option, today: Underlying, dynamics: Dynamics, design: Design) {
    const { dates, deviation } = design;
    const knocksIn = option.barrier?.knock === 'in';
    this.inner = knocksIn
      ? new Portfolio({ ...option, barrier: undefined }, today, dynamics, design)
      : undefined;
    this.#option = knocksIn ? { ...option, exercise: 'european', exerciseTimes: [] } : option;
    this.#isAmerican = this.#option.exercise === 'american';
    this.#today = today;
    this.#design = design;
    this.#markets = dates.map((time) => new FutureMarket(today, dynamics, time, deviation));

    const last = dates.length - 1;
    this.stages[last] = this.#stage(last, []);
    this.stages[last - 1] = this.#stage(last - 1, [this.#atExpiry(last)]);
    const stripped = new Set<number>();
    let latest: number | undefined;
    for (let i = last - 1; i > 0; i--) {
      const { time, tranches, edge, frontier } = this.stages[i];
      const takesStrips = this.#isEvent(time) || stripped.has(i);
      latest = takesStrips ? undefined : edge === undefined ? latest : i;
      const legs = takesStrips ? this.#strips(i) : this.#optiolina(i);
      const later = legs.length > 0 ? [...tranches, { expiry: time, cash: 0, legs }] : tranches;
      this.stages[i - 1] = this.#stage(i - 1, later, takesStrips ? undefined : frontier);
      if (latest !== undefined && this.#isBuried(i - 1, latest)) {
        stripped.add(latest);
        i = latest + 1;
      }
    }
  }

  /**
   * The small options only ever add value beyond the boundary. Where the boundary recedes they bury it, and the
   * price converges to too much; so the work is redone from its `latest` sighting, with a strip there.
   */
  #isBuried(i: number, latest: number): boolean {
    const [{ time, edge }, seen] = [this.stages[i], this.stages[latest]];
    if (edge === undefined || seen.edge === undefined) return latest - i > LONGEST_GAP;
    const { sign, expiry } = this.#option;
    return (
      sign * Math.log(edge / seen.edge) > 3 * this.#design.deviation * Math.sqrt((seen.time - time) / expiry)
    );
  }

  #isEvent(time: number): boolean {
    const { barrier, exerciseTimes } = this.#option;
    return (
      this.#today.carry.dividendAt(time) > 0 ||
      fallsOn(barrier?.monitoring, time) ||
      fallsOn(exerciseTimes, time)
    );
  }

  /** The levels beyond which the barrier is hit at `time`. */
  #corridor(time: number): [number, number] {
    const { barrier } = this.#option;
    const isWatched = barrier && (!barrier.monitoring || fallsOn(barrier.monitoring, time));
    return isWatched ? [barrier.lower, barrier.upper] : [0, Infinity];
  }

  /** The levels that are watched all the time, each with the sign of the options that pay beyond it. */
  #walls(): { level: number; sign: 1 | -1 }[] {
    const { barrier } = this.#option;
    if (!barrier || barrier.monitoring) return [];
    const [low, high] = this.#design.range;
    const walls = [{ level: barrier.lower, sign: -1 } as const, { level: barrier.upper, sign: 1 } as const];
    return walls.filter(({ level }) => level > low && level < high);
  }

  /** The value on reaching a wall, at date `i` or just before its `dividend`. */
  #atWall(i: number, level: number, dividend?: number): number {
    const inner = this.inner?.stages[i];
    if (inner) return dividend === undefined ? inner.after(level) : inner.before(level - dividend);
    return Math.max(this.#option.barrier?.rebate ?? 0, this.#isAmerican ? payoff(this.#option, level) : 0);
  }

  #stage(i: number, later: readonly Tranche[], laterFrontier?: number): Stage {
    const option = this.#option;
    const { barrier, sign } = option;
    const time = this.#design.dates[i];
    const isExpiry = i === this.#design.dates.length - 1;
    const tranches = isExpiry ? later : [...later, ...this.#wallLegs(i, later)];
    const settled: Profile = (spot) => (this.inner && barrier ? barrier.rebate : payoff(option, spot));
    const held: Profile = isExpiry ? settled : (spot) => this.#markets[i].value(tranches, spot);
    const mayExercise = !isExpiry && (this.#isAmerican || fallsOn(option.exerciseTimes, time));
    const edge = mayExercise && this.#mayGain(time) ? this.#edge(i, held, 0) : undefined;
    const frontier = edge ?? laterFrontier;
    const after: Profile = (spot) => {
      if (this.#isAmerican && frontier !== undefined && sign * (spot - frontier) >= 0)
        return payoff(option, spot);
      return mayExercise ? Math.max(held(spot), payoff(option, spot)) : held(spot);
    };
    const dividend = this.#today.carry.dividendAt(time);
    const [lower, upper] = this.#corridor(time);
    const before: Profile = (spot) => {
      const isHit = barrier && breaches({ ...barrier, lower, upper }, spot);
      const observed = isHit ? (this.inner?.stages[i].after(spot) ?? barrier.rebate) : after(spot);
      return this.#isAmerican ? Math.max(observed, payoff(option, spot + dividend)) : observed;
    };
    return { time, tranches, held, edge, frontier, after, before };
  }

  #mayGain(time: number): boolean {
    const earns = earnsByExercise(this.#option, this.#today.carry, time);
    return !this.#isAmerican || [this.#option.strike, ...this.#design.range].some((spot) => earns(spot, 0));
  }

  /** Where exercise, `dividend` above the spot, first beats `held`. */
  #edge(i: number, held: Profile, dividend: number): number | undefined {
    const { sign, strike, expiry, barrier } = this.#option;
    const { dates, range, deviation } = this.#design;
    const stride = 0.5 * deviation * Math.sqrt((dates[i + 1] - dates[i]) / expiry);
    // A wall's own value is pinned to the payoff, so the search keeps a little way off it.
    const [lower, upper] = barrier && !barrier.monitoring ? [barrier.lower, barrier.upper] : [0, Infinity];
    const low = Math.max(range[0], lower * (1 + stride / 100), sign > 0 ? strike - dividend : 0);
    const high = Math.min(range[1], upper / (1 + stride / 100), sign < 0 ? strike : Infinity);
    if (low >= high) return undefined;
    const [near, far] = sign > 0 ? [low, high] : [high, low];
    const guess = this.#isEvent(dates[i + 1]) || dividend > 0 ? near : (this.stages[i + 1].frontier ?? near);
    return exerciseEdge((spot) => held(spot) - payoff(this.#option, spot + dividend), {
      near,
      far,
      guess,
      stride,
    });
  }

  /** The paper's (17). */
  #optiolina(i: number): Leg[] {
    const { edge, held } = this.stages[i];
    if (edge === undefined) return [];
    const { sign } = this.#option;
    const delta = (held(edge * (1 + 10 * NUDGE)) - held(edge * (1 - 10 * NUDGE))) / (20 * NUDGE * edge);
    return [{ kind: 'vanilla', sign, strike: edge, quantity: 1 - sign * delta }];
  }

  /** Options struck at the walls and expiring on the next date, which give the right values there on this one. */
  #wallLegs(i: number, later: readonly Tranche[]): Tranche[] {
    const walls = this.#walls();
    if (walls.length === 0) return [];
    const [market, expiry] = [this.#markets[i], this.#design.dates[i + 1]];
    const dividend = this.#today.carry.dividendAt(expiry);
    const units = walls.map(({ level, sign }): Leg => ({
      kind: 'vanilla',
      sign,
      strike: Math.max(level - dividend, NUDGE * level),
      quantity: 1,
    }));
    const misses = walls.map(({ level }) => this.#atWall(i, level) - market.value(later, level));
    const [[a, b = 0], [c, d] = [0, 1]] = walls.map(({ level }) =>
      units.map((leg) => market.value([{ expiry, cash: 0, legs: [leg] }], level)),
    );
    const [first, second = 0] = misses;
    const quantities = [d * first - b * second, a * second - c * first].map((each) => each / (a * d - b * c));
    return [{ expiry, cash: 0, legs: units.map((leg, wall) => ({ ...leg, quantity: quantities[wall] })) }];
  }

  /** At a wall a jump counts half, so these digitals make its value right up to the moment of an event. */
  #wallDigitals(i: number): Leg[] {
    const { time, before } = this.stages[i];
    const dividend = this.#today.carry.dividendAt(time);
    return this.#walls().flatMap(({ level, sign }): Leg[] => {
      const strike = level - dividend;
      if (strike <= 0) return [];
      const quantity =
        2 * this.#atWall(i, level, dividend) - before(strike * (1 - NUDGE)) - before(strike * (1 + NUDGE));
      return Math.abs(quantity) > 10 * NUDGE * level ? [{ kind: 'digital', sign, strike, quantity }] : [];
    });
  }

  /** The levels beyond `from`, in the direction `sign`, at which the value on date `i` may kink or jump. */
  #cuts(i: number, from: number, sign: number, to: number): number[] {
    const { strike, barrier } = this.#option;
    const { time } = this.stages[i];
    const dividend = this.#today.carry.dividendAt(time);
    const isExpiry = i === this.stages.length - 1;
    const breakEven = strike + this.#option.sign * (barrier?.rebate ?? 0);
    const payoffKinks = [strike, strike - dividend, breakEven - dividend];
    const levels = [...this.#corridor(time), ...(isExpiry || this.#isAmerican ? payoffKinks : [])];
    const between = levels.filter(
      (level) => sign * (level / from - 1) > NUDGE && sign * (to - level) > NUDGE * to,
    );
    const cuts = sortedDistinct([from, ...between, to]);
    return sign > 0 ? cuts : cuts.reverse();
  }

  /** The payoff is straight between its cuts, and level at the end where the option is out of the money. */
  #atExpiry(i: number): Tranche {
    const { time, before } = this.stages[i];
    const { sign } = this.#option;
    const [low, high] = this.#design.range;
    const [from, to] = sign > 0 ? [low / 1e3, high * 1e3] : [high * 1e3, low / 1e3];
    const cash = before(from);
    const legs = stripOf((spot) => before(spot) - cash, sign, this.#cuts(i, from, sign, to), 1);
    return { expiry: time, cash, legs: [...legs, ...this.#wallDigitals(i)] };
  }

  /** Options that make the portfolio right at every spot, on both sides of where the option is simply held. */
  #strips(i: number): Leg[] {
    const { time, held, before } = this.stages[i];
    const { range, cells } = this.#design;
    const { sign } = this.#option;
    const dividend = this.#today.carry.dividendAt(time);
    const beforeDividend =
      this.#isAmerican && sign > 0 && dividend > 0 ? this.#edge(i, held, dividend) : undefined;
    const edge = beforeDividend ?? this.stages[i].frontier;
    let [lower, upper] = this.#corridor(time);
    if (edge !== undefined && sign > 0) upper = Math.max(Math.min(upper, edge), lower);
    if (edge !== undefined && sign < 0) lower = Math.min(Math.max(lower, edge), upper);
    const strip = (from: number, side: 1 | -1, to: number): Leg[] =>
      side * (to - from) > 0
        ? stripOf((spot) => before(spot) - held(spot), side, this.#cuts(i, from, side, to), cells)
        : [];
    return [...strip(lower, -1, range[0]), ...strip(upper, 1, range[1]), ...this.#wallDigitals(i)];
  }
}

import type { Option } from '../../instruments/instrument.ts';
import { breaches, payoff } from '../../instruments/payoff.ts';
import type { Underlying } from '../../market/underlying.ts';
import { evenlySpaced } from '../../math/collections.ts';
import { clamp } from '../../math/interpolation.ts';
import { findRoot } from '../../math/roots.ts';
import type { ExerciseRange, MethodSettings } from '../method.ts';
import { FutureMarket, type Leg } from './future-market.ts';
import { Portfolio, type Stage } from './portfolio.ts';
import { boundaryOf, prepare } from './replication.ts';

/** A European, or cash paid at `expiry`, whose strike is then 0. `value` is the whole holding's, today. */
export interface ReplicaLeg extends Omit<Leg, 'kind'> {
  readonly kind: Leg['kind'] | 'cash';
  readonly expiry: number;
  readonly value: number;
}

/** What the portfolio would be worth at each of the replica's spots, `years` from now. */
export interface ReplicaProfile {
  readonly years: number;
  readonly values: readonly number[];
}

/** Where the option's time value is below `share` of today's price: between the boundary and these levels. */
export interface ExerciseBand {
  readonly share: number;
  readonly ranges: readonly ExerciseRange[];
}

/** The replicating portfolio of one option, as plain data. */
export interface Replica {
  /** The sum of the legs' values. Past the exercise boundary, the option is worth its payoff instead. */
  readonly cost: number;
  /** Latest expiry first. */
  readonly legs: readonly ReplicaLeg[];
  readonly spots: readonly number[];
  /** What the option pays at each spot: its rebate beyond a knock-out barrier. */
  readonly payoffs: readonly number[];
  /** Today's first. Beyond the boundary or a barrier the portfolio has been sold, and its value means nothing. */
  readonly profiles: readonly ReplicaProfile[];
  readonly boundary: readonly ExerciseRange[];
  readonly bands: readonly ExerciseBand[];
}

const BAND_SHARES = [0.01, 0.05, 0.1];
const PROFILE_TIMES = [0, 0.5, 0.9];
const PROFILE_DEVIATIONS = 2.5;
const PROFILE_POINTS = 121;

function bandRange({ time, edge, held }: Stage, option: Option, timeValue: number): ExerciseRange[] {
  if (edge === undefined) return [];
  const { strike, barrier } = option;
  const isWalled = barrier?.knock === 'out' && !barrier.monitoring;
  const near = isWalled ? clamp(strike, barrier.lower, barrier.upper) : strike;
  // Near expiry no time value is that large, and the band takes in all that is in the money.
  const level =
    findRoot((spot) => held(spot) - payoff(option, spot) - timeValue, near, edge, 1e-6 * edge) ?? near;
  return [{ years: time, low: Math.min(level, edge), high: Math.max(level, edge) }];
}

/** The portfolio behind the `replication` price with the same settings. Few `steps` keep it short enough to read. */
export function replicate(written: Option, underlying: Underlying, settings: MethodSettings): Replica {
  const { spot } = underlying;
  const { option, designAt } = prepare(written, underlying, settings);
  const design = designAt(1);
  const portfolio = new Portfolio(option, underlying, settings.dynamics, design);
  const { stages } = portfolio;
  const market = new FutureMarket(underlying, settings.dynamics, 0, design.deviation);
  const legs = stages[0].tranches.flatMap(({ expiry, cash, legs: options }): ReplicaLeg[] => {
    const valueOf = (amount: number, held: Leg[]): number =>
      market.value([{ expiry, cash: amount, legs: held }], spot);
    const held = options.map((leg) => ({ ...leg, expiry, value: valueOf(0, [leg]) }));
    return cash === 0
      ? held
      : [{ kind: 'cash', sign: 1, strike: 0, quantity: cash, expiry, value: valueOf(cash, []) }, ...held];
  });
  const reach = PROFILE_DEVIATIONS * Math.min(design.deviation, 0.5);
  const spots = evenlySpaced(-reach, reach, PROFILE_POINTS).map((move) => spot * Math.exp(move));
  const shown = new Set(
    PROFILE_TIMES.map((share) => stages.findLast(({ time }) => time <= share * option.expiry) ?? stages[0]),
  );
  const { barrier } = option;
  const price = stages[0].after(spot);
  const exercised = (portfolio.inner ?? portfolio).stages;
  return {
    cost: stages[0].held(spot),
    legs,
    spots,
    payoffs: spots.map((level) =>
      barrier?.knock === 'out' && breaches(barrier, level) ? barrier.rebate : payoff(option, level),
    ),
    profiles: [...shown].map(({ time, held }) => ({
      years: time,
      values: spots.map((level) => held(level)),
    })),
    boundary: boundaryOf(portfolio, option),
    bands: (option.exercise === 'european' ? [] : BAND_SHARES).map((share) => ({
      share,
      ranges: exercised.flatMap((stage) => bandRange(stage, option, share * price)),
    })),
  };
}

import { InputError } from '../../input-error.ts';
import { DAYS_PER_YEAR } from '../../market/dates.ts';
import type { Underlying } from '../../market/underlying.ts';
import { meanOf } from '../../math/collections.ts';
import { Random } from '../../math/random.ts';
import { flatGreeks, flatPrices } from '../history/flat-greeks.ts';
import type { Series } from '../history/series.ts';
import { RULE_CATALOGUE, rulesNamed } from '../rules/rules.ts';
import { type Histogram, histogramOf, tailsOf } from '../statistics.ts';
import type { Tails } from '../study/scores.ts';
import { advance, START, WORLD_RATE, worldNamed } from './worlds.ts';

/** A call is sold at its price in the world, and hedged at even intervals until it expires. */
export interface HedgeExperiment {
  readonly world: string;
  readonly strike: number;
  readonly expiryDays: number;
  readonly rebalances: number;
  readonly paths: number;
  readonly seed: number;
  readonly rules?: readonly string[];
}

export interface ErrorDistribution extends Omit<Tails, 'worst'> {
  readonly rule: string;
  readonly mean: number;
  readonly deviation: number;
  /** The standard error of `deviation`. */
  readonly deviationError: number;
  readonly histogram: Histogram;
}

/** Of the seller's P&L at expiry, discounted to today. */
export interface HedgeErrors {
  readonly premium: number;
  /** √(π/4) × vega × σ / √n: the deviation for an at-the-money option in a Black-Scholes world. */
  readonly dermanKamal: number;
  readonly rules: readonly ErrorDistribution[];
}

const LIGHT_RULES = RULE_CATALOGUE.filter(({ heavy }) => !heavy).map(({ name }) => name);

/** Here the option's own volatility is the surface's. */
function callOn(market: Underlying, strike: number, expiry: number): Series {
  const terms = { sign: 1, expiry, exercise: 'european' } as const;
  const [strikes, vols] = [Float64Array.of(strike), Float64Array.of(market.surface.smile(expiry)(strike))];
  const { deltas, vegas } = flatGreeks(market, terms, strikes, vols);
  const prices = flatPrices(market, terms, strikes, vols);
  return { ...terms, strikes, prices, vols, deltas, vegas, fittedDeltas: deltas, fittedVegas: vegas };
}

function distributionOf(rule: string, errors: Float64Array, reach: number): ErrorDistribution {
  const mean = meanOf(errors);
  const [variance, fourth] = [2, 4].map((power) => meanOf(errors.map((error) => (error - mean) ** power)));
  const deviationError = Math.sqrt((fourth - variance ** 2) / (4 * variance * errors.length)) || 0;
  const [p1, p99] = tailsOf(errors, 0.01);
  return {
    rule,
    mean,
    deviation: Math.sqrt(variance),
    deviationError,
    p1,
    p99,
    histogram: histogramOf([errors], reach),
  };
}

export function simulateHedges(experiment: HedgeExperiment): HedgeErrors {
  const { strike, expiryDays, rebalances, paths, seed } = experiment;
  const world = worldNamed(experiment.world);
  const rules = rulesNamed(experiment.rules ?? LIGHT_RULES);
  const heavy = rules.find((rule) => rule.heavy);
  if (heavy)
    throw new InputError(
      `The rule ${heavy.name} needs a history. Simulate one, or choose from ${LIGHT_RULES.join(', ')}.`,
    );
  const expiry = expiryDays / DAYS_PER_YEAR;
  const span = expiry / rebalances;
  const {
    prices: [premium],
    vegas: [vega],
    vols: [vol],
  } = callOn(world.market(START), strike, expiry);
  const random = new Random(seed);
  const errors = rules.map(() => new Float64Array(paths).fill(premium));

  for (let path = 0; path < paths; path++) {
    let state = START;
    for (let step = 0; step < rebalances; step++) {
      const market = world.market(state);
      const call = callOn(market, strike, expiry - step * span);
      state = advance(world, state, span, random);
      // The stock's dividends pay the interest on what bought it, so only its move counts.
      const gain = (state.spot - market.spot) * Math.exp(-WORLD_RATE * (state.years - span));
      rules.forEach((rule, r) => (errors[r][path] += rule.on({ market, past: [] })(call)[0] * gain));
    }
    for (const each of errors)
      each[path] -= Math.exp(-WORLD_RATE * expiry) * Math.max(state.spot - strike, 0);
  }
  const reach = Math.max(...tailsOf(errors[0].slice(), 0.002).map(Math.abs));
  return {
    premium,
    dermanKamal: (Math.sqrt(Math.PI / 4) * vega * vol) / Math.sqrt(rebalances),
    rules: rules.map(({ name }, r) => distributionOf(name, errors[r], reach)),
  };
}

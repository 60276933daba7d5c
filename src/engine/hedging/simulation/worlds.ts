import { dynamicsNamed, moveUnderlying } from '../../dynamics/dynamics.ts';
import { InputError } from '../../input-error.ts';
import { Carry } from '../../market/carry.ts';
import { Curve } from '../../market/curve.ts';
import type { SabrParameters } from '../../market/market-data.ts';
import type { Underlying } from '../../market/underlying.ts';
import type { Random } from '../../math/random.ts';
import { sabrSurface } from '../../surface/sabr.ts';

export interface WorldState {
  readonly years: number;
  readonly spot: number;
  /** Of spot, at this instant. */
  readonly vol: number;
}

/** A made-up market, in which the right hedge is known. */
export interface World {
  readonly name: string;
  readonly label: string;
  readonly description: string;
  /** The volatility after spot has moved to `spot` over `years`, driven by the standard normal `shock`. */
  nextVol(state: WorldState, move: { spot: number; years: number; shock: number }, random: Random): number;
  market(state: WorldState): Underlying;
}

export const START: WorldState = { years: 0, spot: 100, vol: 0.2 };
/** The yield is the same, so that spot has no drift and is its own forward. */
export const WORLD_RATE = 0.03;
const CARRY = new Carry(Curve.flat(WORLD_RATE), Curve.flat(WORLD_RATE));
/** A step of a path is split until it is no longer than this. */
const LONGEST_STEP = 1 / 1000;

function sabrMarket(spot: number, parameters: SabrParameters): Underlying {
  return { spot, carry: CARRY, surface: sabrSurface(parameters, spot, CARRY) };
}

const blackScholes: World = {
  name: 'black-scholes',
  label: 'Black-Scholes',
  description: 'Volatility is 20% at every strike, for ever.',
  nextVol: ({ vol }) => vol,
  market: ({ spot, vol }) => sabrMarket(spot, { alpha: vol, beta: 1, rho: 0, nu: 0 }),
};

const ELASTICITY = 2;
/** Keeps a path that falls far from reaching zero. */
const HIGHEST_VOL = 1;

const localVol: World = {
  name: 'local-vol',
  label: 'Local volatility',
  description: 'Volatility is a function of spot alone: 20% × (100 / spot)².',
  nextVol: (_, { spot }) => Math.min(START.vol * (START.spot / spot) ** ELASTICITY, HIGHEST_VOL),
  market: ({ spot, vol }) =>
    sabrMarket(spot, { alpha: vol * spot ** ELASTICITY, beta: 1 - ELASTICITY, rho: 0, nu: 0 }),
};

const SMILE = { beta: 1, rho: -0.7, nu: 0.9 };

const stochasticVol: World = {
  name: 'stochastic-vol',
  label: 'Stochastic volatility',
  description: 'SABR with β = 1: volatility has a volatility of 90%, and a correlation of −70% with spot.',
  nextVol({ vol }, { years, shock }, random) {
    const { rho, nu } = SMILE;
    const own = rho * shock + Math.sqrt(1 - rho * rho) * random.normal();
    return vol * Math.exp(nu * Math.sqrt(years) * own - (nu * nu * years) / 2);
  },
  market: ({ spot, vol }) => sabrMarket(spot, { alpha: vol, ...SMILE }),
};

/** Spot keeps its volatility, and the smile of the first day moves exactly as the dynamics says. */
function following(name: string): World {
  const dynamics = dynamicsNamed(name);
  const first = stochasticVol.market(START);
  return {
    name: dynamics.name,
    label: dynamics.label,
    description: dynamics.description,
    nextVol: ({ vol }) => vol,
    market: ({ spot, years }) => moveUnderlying(first, dynamics, spot, years),
  };
}

const WORLDS = [
  stochasticVol,
  localVol,
  blackScholes,
  ...['sticky-strike', 'sticky-delta', 'floating', 'ssr:1.5'].map(following),
];

export const WORLD_CATALOGUE = WORLDS.map(({ name, label, description }) => ({ name, label, description }));

export function worldNamed(name: string): World {
  const world = WORLDS.find((each) => each.name === name);
  if (world) return world;
  if (name.startsWith('ssr:')) return following(name);
  throw new InputError(
    `There is no world "${name}". Choose from ${WORLDS.map((each) => each.name).join(', ')}.`,
  );
}

export function advance(world: World, state: WorldState, span: number, random: Random): WorldState {
  const steps = Math.ceil(span / LONGEST_STEP);
  const years = span / steps;
  for (let step = 0; step < steps; step++) {
    const shock = random.normal();
    const deviation = state.vol * Math.sqrt(years);
    const spot = state.spot * Math.exp(deviation * (shock - deviation / 2));
    state = { years: state.years + years, spot, vol: world.nextVol(state, { spot, years, shock }, random) };
  }
  return state;
}

import { isOneTouch, type Option } from '../../instruments/instrument.ts';
import type { Underlying } from '../../market/underlying.ts';
import { sum } from '../../math/collections.ts';
import { clamp } from '../../math/interpolation.ts';
import type { Smile } from '../../surface/surface.ts';
import { type AverageAxes, planAverages } from './average-axes.ts';
import { type Axis, cellsOf, type Focus, planAxis } from './axis.ts';
import { driftDominates, exerciseFoci } from './exercise-foci.ts';
import { isSmoothInAverage, type Period, planPeriods } from './timeline.ts';

/** The coarsest discretisation of one option. Each refinement splits all its cells and steps alike. */
export interface Mesh {
  readonly spots: Axis;
  /** An Asian's running average. A lookback's extreme uses the spots. */
  readonly averages?: AverageAxes;
  readonly periods: readonly Period[];
  /** The nodes follow the forward, and stand at their levels only at expiry. */
  readonly drifting: boolean;
}

const SPOT_CELLS = 36;
const PATH_SPOT_CELLS = 30;
const TIME_STEPS = 8;
const DEVIATIONS = 4.5;
/** So far from spot, in logarithms, every value is a straight line. */
const WIDEST = 25;

const LEAST_SHARE_OF_UNSHOCKED = 0.5;
const EARLIER_YEARS = [1 / 64, 1 / 16, 1 / 4, 1];

/**
 * Where a surface has arbitrage, local volatility can carry spot much further than an expiry's own smile says. So
 * the variance of earlier expiries counts too, and so does a share of the volatility before any shock.
 */
function spreadingSmile({ spot, carry, surface }: Underlying, expiry: number): Smile {
  const [smile, unshocked] = [surface.smile(expiry), surface.shift?.base.smile(expiry)];
  const earlier = EARLIER_YEARS.filter((years) => years < expiry).map(
    (years) => surface.smile(years)(spot * carry.growth(years)) * Math.sqrt(years / expiry),
  );
  const least = Math.max(0, ...earlier);
  return (level) => Math.max(smile(level), least, LEAST_SHARE_OF_UNSHOCKED * (unshocked?.(level) ?? 0));
}

/** The levels that spot is all but sure to stay between, allowing for the smile's wings. */
export function reach(underlying: Underlying, expiry: number, drifting: boolean): [number, number] {
  const { spot, carry } = underlying;
  const smile = spreadingSmile(underlying, expiry);
  const growth = carry.growth(expiry);
  const atm = smile(spot * growth);
  // An end cell that the forward can cross in one step would make the end unstable.
  const least = Math.max(drifting ? 0 : 2 * Math.abs(Math.log(growth)), 1e-6);
  const edge = (from: number, direction: number): number => {
    let level = from;
    for (let pass = 0; pass < 3; pass++) {
      const deviation = clamp(smile(level), atm, 4 * atm) * Math.sqrt(expiry);
      level = from * Math.exp(direction * clamp(deviation * (DEVIATIONS + deviation / 2), least, WIDEST));
    }
    return level;
  };
  const low = edge(spot * (drifting ? growth : Math.min(growth, 1)), -1);
  const high = edge(spot * (drifting ? growth : Math.max(growth, 1)), 1);
  return [Math.max(low - carry.dividendDrag(expiry) / Math.min(growth, 1), Math.min(low, 1e-3 * spot)), high];
}

/** `fineness` scales the counts of cells and steps. */
export function planMesh(option: Option, underlying: Underlying, fineness = 1): Mesh {
  const { spot, carry, surface } = underlying;
  const { expiry, strike, barrier, path } = option;
  const deviation = clamp(surface.smile(expiry)(spot) * Math.sqrt(expiry), 1e-7, 2);
  const drifting = !barrier && !path && !isOneTouch(option) && driftDominates(option, carry, deviation);
  const range = reach(underlying, expiry, drifting);
  let [low, high] = range;
  if (isOneTouch(option)) [low, high] = [Math.min(low, 0.99 * strike), Math.max(high, 1.01 * strike)];
  const extreme = option.kind === 'lookback' && path?.count ? [path.level] : [];
  for (const level of extreme) {
    [low, high] = [Math.min(low, level * Math.exp(-deviation)), Math.max(high, level * Math.exp(deviation))];
  }
  if (barrier?.knock === 'out' && !barrier.monitoring) {
    [low, high] = [Math.max(low, barrier.lower), Math.min(high, barrier.upper)];
  }

  const barriers = (barrier ? [barrier.lower, barrier.upper] : []).filter(
    (level) => level >= low && level <= high,
  );
  const foci: Focus[] = [
    { level: drifting ? spot * carry.growth(expiry) : spot, width: (path ? 0.3 : 0.7) * deviation },
  ];
  if (strike > low && strike < high && option.kind !== 'asian')
    foci.push({ level: strike, width: 0.7 * deviation });
  foci.push(...exerciseFoci(option, carry, deviation).filter(({ level }) => level >= low && level <= high));
  // Between observations, a barrier's jump spreads only so far.
  const spread = deviation / Math.sqrt(barrier?.monitoring?.length || 1);
  foci.push(...barriers.map((level) => ({ level, width: spread })));
  const kinks = option.kind === 'asian' || option.floating ? [] : [strike, strike + carry.dividendAt(expiry)];
  const anchors = [...kinks, ...barriers, ...extreme];
  return {
    spots: planAxis(low, high, anchors, foci, fineness * (path ? PATH_SPOT_CELLS : SPOT_CELLS)),
    averages: option.kind === 'asian' ? planAverages(option, spot, range, deviation) : undefined,
    periods: planPeriods(option, underlying, fineness * TIME_STEPS),
    drifting,
  };
}

/** Smooth values are interpolated to fourth order, so the root of the refinement keeps that error in step. */
export function averagesRefinement(option: Option, refinement: number): number {
  return isSmoothInAverage(option) ? Math.sqrt(refinement) : refinement;
}

export function stepsOf(mesh: Mesh): number {
  return sum(mesh.periods.map(({ steps }) => steps));
}

/** Roughly the nanoseconds that a solve takes. */
export function workOf(mesh: Mesh, option: Option, { surface }: Underlying, refinement: number): number {
  const nodes = cellsOf(mesh.spots) * refinement;
  // A lookback uses only the corner of its square where the extreme is beyond spot.
  const pathColumns = mesh.averages
    ? cellsOf(mesh.averages.late) * averagesRefinement(option, refinement)
    : nodes / 4;
  const columns = option.path ? pathColumns : 12;
  return nodes * (columns + (surface.flat === undefined ? 60 : 0)) * stepsOf(mesh) * refinement;
}

import type { Option } from '../../instruments/instrument.ts';
import { leastValue } from '../../instruments/payoff.ts';
import type { Underlying } from '../../market/underlying.ts';
import {
  errorTarget,
  type ExerciseRange,
  type Method,
  type MethodSettings,
  type Valuation,
} from '../method.ts';
import type { ContractGrid } from './contract-grid.ts';
import { type ExerciseSolver, sweepForExercise } from './exercise-solver.ts';
import { type Mesh, planMesh, stepsOf, workOf } from './mesh.ts';
import { solveBackward } from './solve.ts';

/** About a second. */
const MOST_WORK = 3e8;

/** Richardson's extrapolation from one mesh and one twice as fine. */
export function extrapolate(coarse: number, fine: number): number {
  return fine + (fine - coarse) / 3;
}

function exerciseRange(
  { live, floors }: ContractGrid,
  years: number,
  scale: number,
): ExerciseRange | undefined {
  const { levels, values, width } = live;
  const exercised = (_: number, node: number): boolean =>
    !!floors &&
    node > 0 &&
    node < levels.length - 1 &&
    floors[node * width] > 0 &&
    values[node * width] <= floors[node * width];
  const [first, last] = [levels.findIndex(exercised), levels.findLastIndex(exercised)];
  if (first < 0) return undefined;
  return {
    years,
    low: first === 1 ? 0 : (scale * (levels[first - 1] + levels[first])) / 2,
    high: last === levels.length - 2 ? Infinity : (scale * (levels[last] + levels[last + 1])) / 2,
  };
}

function boundaryOf(
  option: Option,
  underlying: Underlying,
  mesh: Mesh,
  solver: ExerciseSolver,
): ExerciseRange[] {
  const ranges: ExerciseRange[] = [];
  const observe = (grid: ContractGrid, time: number, scale: number): void => {
    const range = grid.mayExercise(time) && exerciseRange(grid, time, scale);
    if (range) ranges.push(range);
  };
  solveBackward(option, underlying, mesh, 16, () => undefined, { solver, observe });
  return ranges.reverse();
}

function valueOnMeshes(
  option: Option,
  underlying: Underlying,
  settings: MethodSettings,
  solver: ExerciseSolver,
): Valuation {
  const mesh = planMesh(option, underlying);
  const solve = (refinement: number, aged = option, market = underlying): number =>
    solveBackward(aged, market, mesh, refinement, (grid) => grid.valueAt(market.spot), { solver });
  const boundary =
    option.exercise === 'european' || option.path
      ? undefined
      : () => boundaryOf(option, underlying, mesh, solver);

  if (settings.steps !== undefined) {
    const refinement = settings.steps / stepsOf(mesh);
    const price = solve(refinement);
    const reprice = (aged: Option, market: Underlying): number => solve(refinement, aged, market);
    return { price, error: Math.abs(price - solve(refinement / 2)), reprice, boundary };
  }

  const target = errorTarget(option, underlying.spot, settings);
  const prices = [solve(1), solve(2)];
  let refinement = 2;
  let error: number;
  let lastChange = 0;
  do {
    refinement *= 2;
    prices.push(solve(refinement));
    const [coarse, middle, fine] = prices.slice(-3);
    const change = Math.abs(extrapolate(middle, fine) - extrapolate(coarse, middle));
    // Two extrapolations can agree by chance, so the plain change and the one before also count.
    error = Math.max(change / 2, Math.abs(fine - middle) / 20, lastChange / 16);
    lastChange = change;
  } while (error > target / 2 && workOf(mesh, option, 2 * refinement) < MOST_WORK);

  const bounded = (coarse: number, fine: number, aged: Option, spot: number): number =>
    Math.max(extrapolate(coarse, fine), leastValue(aged, spot));
  return {
    price: bounded(prices[prices.length - 2], prices[prices.length - 1], option, underlying.spot),
    error,
    warnings:
      error > target
        ? [`the finest grid leaves an error of about ${error.toPrecision(2)}, above the tolerance.`]
        : [],
    reprice: (aged, market) =>
      bounded(solve(refinement / 2, aged, market), solve(refinement, aged, market), aged, market.spot),
    boundary,
  };
}

/** The local-volatility equation, on meshes that are refined until the tolerance is met. */
export function pdeMethod(description: string, solver: ExerciseSolver): Method {
  return {
    description,
    value: (option, underlying, settings) => valueOnMeshes(option, underlying, settings, solver),
  };
}

export const pde = pdeMethod(
  'Crank-Nicolson on local volatility, with a direct early-exercise solve',
  sweepForExercise,
);

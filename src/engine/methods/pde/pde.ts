import type { Option } from '../../instruments/instrument.ts';
import { leastValue } from '../../instruments/payoff.ts';
import type { Underlying } from '../../market/underlying.ts';
import { errorTarget, type Method, type MethodSettings, type Valuation } from '../method.ts';
import { boundaryOf } from './boundary.ts';
import { type ExerciseSolver, sweepForExercise } from './exercise-solver.ts';
import { type Mesh, planMesh, stepsOf, workOf } from './mesh.ts';
import { solveBackward } from './solve.ts';

/** About a second. */
const MOST_WORK = 3e8;

/** Richardson's extrapolation from one mesh and one twice as fine. */
export function extrapolate(coarse: number, fine: number): number {
  return fine + (fine - coarse) / 3;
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
  // An average's kink falls between nodes, and beside a barrier that makes convergence less even.
  const regularity = option.path && option.barrier ? 5 : 20;
  do {
    refinement *= 2;
    prices.push(solve(refinement));
    const [coarse, middle, fine] = prices.slice(-3);
    const change = Math.abs(extrapolate(middle, fine) - extrapolate(coarse, middle));
    // Two extrapolations can agree by chance, so the plain change and the one before also count.
    error = Math.max(change / 2, Math.abs(fine - middle) / regularity, lastChange / 16);
    lastChange = change;
  } while (error > target / 2 && workOf(mesh, option, 2 * refinement) < MOST_WORK);

  const reprice = (aged: Option, market: Underlying): number => {
    const fine = solve(refinement, aged, market);
    // Extrapolating across an exercise boundary would bend the price the wrong way.
    const price =
      option.exercise === 'american' ? fine : extrapolate(solve(refinement / 2, aged, market), fine);
    return Math.max(price, leastValue(aged, market.spot));
  };
  const [coarse, fine] = prices.slice(-2);
  return {
    price: Math.max(extrapolate(coarse, fine), leastValue(option, underlying.spot)),
    error,
    warnings:
      error > target
        ? [`the finest grid leaves an error of about ${error.toPrecision(2)}, above the tolerance.`]
        : [],
    reprice,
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

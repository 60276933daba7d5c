import type { Option } from '../../instruments/instrument.ts';
import { leastValue } from '../../instruments/payoff.ts';
import type { Underlying } from '../../market/underlying.ts';
import { clamp } from '../../math/interpolation.ts';
import { errorTarget, type Method, type MethodSettings, type Valuation } from '../method.ts';
import { boundaryOf } from './boundary.ts';
import { type Estimate, estimateLimit, extrapolate } from './convergence.ts';
import { type ExerciseSolver, sweepForExercise } from './exercise-solver.ts';
import { planMesh, stepsOf, workOf } from './mesh.ts';
import { solveBackward } from './solve.ts';
import { suitsTable } from './variance-table.ts';

/** In nanoseconds, roughly: the most that one solve may take, in a hurry, by default, and for a given tolerance. */
const MOST_WORK = { hurried: 1.2e7, usual: 1.5e8, asked: 6e8 };
/** In tolerances: an option in a hurry leaves the shared table of local volatility only for a larger error. */
export const MOST_HURRIED_ERROR = 4;
/** A fine table pays only when many options share it, which is when they are in a hurry. */
const TABLE = { usual: { finest: 4, mostError: 0.5 }, hurried: { finest: 8, mostError: MOST_HURRIED_ERROR } };
const LEAST_TOLERANCE_FOR_TABLE = 2e-5;
const FINEST_FOR_GREEKS = 16;

interface Converged extends Estimate {
  readonly refinement: number;
}

/** Doubles the refinement, from 1 to at least 4, until `isDone`. */
function converge(
  option: Option,
  solve: (refinement: number) => number,
  isDone: (error: number, refinement: number) => boolean,
): Converged {
  // An average's kink falls between nodes, and beside a barrier that makes convergence less even.
  const regularity = option.path && option.barrier ? 5 : undefined;
  const values = [solve(1), solve(2)];
  for (let refinement = 4; ; refinement *= 2) {
    values.push(solve(refinement));
    const estimate = estimateLimit(values, regularity);
    if (isDone(estimate.error, refinement)) return { ...estimate, refinement };
  }
}

function valueOnMeshes(
  option: Option,
  underlying: Underlying,
  settings: MethodSettings,
  solver: ExerciseSolver,
): Valuation {
  const target = errorTarget(option, underlying.spot, settings);
  // The first meshes suit the default tolerance, and a looser one can start from coarser ones.
  const mesh = planMesh(
    option,
    underlying,
    clamp((errorTarget(option, underlying.spot, {}) / target) ** 0.2, 0.7, 1),
  );
  const solve = (refinement: number, aged = option, market = underlying, tabulated = false): number =>
    solveBackward(aged, market, mesh, refinement, (grid) => grid.valueAt(market.spot), { solver, tabulated });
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

  const mostWork =
    MOST_WORK[settings.hurried ? 'hurried' : settings.tolerance === undefined ? 'usual' : 'asked'];
  const refined = (tabulated: boolean, finest = Infinity): Converged =>
    converge(
      option,
      (refinement) => solve(refinement, option, underlying, tabulated),
      (error, reached) =>
        !(error > target / 2) ||
        reached >= finest ||
        workOf(mesh, option, underlying, 2 * reached) > mostWork,
    );
  const triesTable =
    !mesh.drifting &&
    suitsTable(option, underlying) &&
    // The rows around ex-dates cost more than one option saves.
    (settings.hurried || underlying.carry.dividendsUntil(option.expiry).length === 0) &&
    target >= errorTarget(option, underlying.spot, { tolerance: LEAST_TOLERANCE_FOR_TABLE });
  const { finest, mostError } = TABLE[settings.hurried ? 'hurried' : 'usual'];
  const quick = triesTable ? refined(true, finest) : undefined;
  const { price, error, refinement } = quick && quick.error <= mostError * target ? quick : refined(false);

  const reprice = (aged: Option, market: Underlying): number => {
    const finest = Math.min(refinement, FINEST_FOR_GREEKS);
    const fine = solve(finest, aged, market);
    // Extrapolating across an exercise boundary would bend the price the wrong way.
    const smooth = option.exercise === 'american' ? fine : extrapolate(solve(finest / 2, aged, market), fine);
    return Math.max(smooth, leastValue(aged, market.spot));
  };
  return {
    price: Math.max(price, leastValue(option, underlying.spot)),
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

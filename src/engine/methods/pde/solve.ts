import type { Option } from '../../instruments/instrument.ts';
import { Diffusion } from '../../kernels/diffusion.ts';
import { withScratch } from '../../kernels/kernels.ts';
import type { Underlying } from '../../market/underlying.ts';
import { localVariances } from '../../surface/local-vol.ts';
import { levelsOf } from './axis.ts';
import { ContractGrid } from './contract-grid.ts';
import { type ExerciseSolver, sweepForExercise } from './exercise-solver.ts';
import type { Mesh } from './mesh.ts';
import { columnsOf } from './path-columns.ts';
import { stepBetween, timelineOf } from './timeline.ts';
import { varianceTable } from './variance-table.ts';

export interface SolveOptions {
  readonly solver?: ExerciseSolver;
  /** Reads local volatility from the market's shared table, which the option and its mesh must suit. */
  readonly tabulated?: boolean;
  /** For an option without columns: the two lanes multiply the volatility by these. */
  readonly laneVols?: readonly [number, number];
  /** Called at each time before expiry, latest first. Spot is `scale` times a node's level. */
  readonly observe?: (grid: ContractGrid, time: number, scale: number) => void;
}

/** Solves the local-volatility equation from expiry back to now, and lets `read` look at the values. */
export function solveBackward<Result>(
  option: Option,
  underlying: Underlying,
  mesh: Mesh,
  refinement: number,
  read: (grid: ContractGrid) => Result,
  { solver = sweepForExercise, tabulated, laneVols = [1, 1], observe }: SolveOptions = {},
): Result {
  const { carry, surface } = underlying;
  const levels = levelsOf(mesh.spots, refinement);
  const { times, implicitShares } = timelineOf(mesh.periods, option, refinement);
  const finalGrowth = carry.growth(option.expiry);
  const scaleAt = (time: number): number => (mesh.drifting ? carry.growth(time) / finalGrowth : 1);
  const variances =
    surface.flat === undefined && !tabulated ? localVariances(underlying, levels, times, scaleAt) : undefined;

  return withScratch(() => {
    const readTable = tabulated ? varianceTable(underlying, refinement).readerFor(levels) : undefined;
    const diffusion = new Diffusion(levels);
    diffusion.variances.fill((surface.flat ?? 0) ** 2);
    const columnsAt = option.path && columnsOf(option, mesh, levels, refinement);
    const grid = new ContractGrid(option, carry, diffusion, levels, columnsAt);
    grid.applyEvents(option.expiry, carry.dividendAt(option.expiry));
    for (let i = times.length - 2; i >= 0; i--) {
      const start = times[i];
      const end = times[i + 1];
      const step = stepBetween(carry, start, end, implicitShares[i], mesh.drifting);
      readTable?.(start, end, diffusion.variances);
      if (variances) diffusion.variances.set(variances[i]);
      diffusion.prepare(step, laneVols[0] ** 2, laneVols[1] ** 2);
      grid.stepBack(step, scaleAt(start), solver);
      grid.applyEvents(start, carry.dividendAt(start));
      observe?.(grid, start, scaleAt(start));
    }
    return read(grid);
  });
}

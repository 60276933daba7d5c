import type { Option } from '../../instruments/instrument.ts';
import type { Underlying } from '../../market/underlying.ts';
import { clamp } from '../../math/interpolation.ts';
import type { ExerciseRange } from '../method.ts';
import type { ContractGrid } from './contract-grid.ts';
import type { ExerciseSolver } from './exercise-solver.ts';
import type { Mesh } from './mesh.ts';
import { solveBackward } from './solve.ts';

const REFINEMENT = 16;

/** The lowest and highest levels at which exercise is best. `smooth` says that the value meets its floor flat. */
function exercisedLevels({ live, floors }: ContractGrid, smooth: boolean): [number, number] | undefined {
  if (!floors) return undefined;
  const { levels, values, width } = live;
  const end = levels.length - 1;
  const surplus = (node: number): number => values[node * width] - floors[node * width];
  const exercised = (_: number, node: number): boolean =>
    node > 0 && node < end && floors[node * width] > 0 && surplus(node) <= 0;
  const edge = (node: number, outwards: number): number => {
    const [near, far] = [node + outwards, clamp(node + 2 * outwards, 0, end)];
    const [nearRoot, farRoot] = [Math.sqrt(surplus(near)), Math.sqrt(surplus(far))];
    if (!smooth || !(farRoot > nearRoot) || floors[far * width] === 0)
      return (levels[node] + levels[near]) / 2;
    // The surplus grows as the square of the distance from the boundary.
    return levels[near] - Math.min(nearRoot / (farRoot - nearRoot), 2) * (levels[far] - levels[near]);
  };
  const [first, last] = [levels.findIndex(exercised), levels.findLastIndex(exercised)];
  if (first < 0) return undefined;
  return [first === 1 ? 0 : edge(first, -1), last === end - 1 ? Infinity : edge(last, 1)];
}

export function boundaryOf(
  option: Option,
  underlying: Underlying,
  mesh: Mesh,
  solver: ExerciseSolver,
): ExerciseRange[] {
  const ranges: ExerciseRange[] = [];
  const observe = (grid: ContractGrid, years: number, scale: number): void => {
    const smooth = option.exercise === 'american' && underlying.carry.dividendAt(years) === 0;
    const levels = grid.mayExercise(years) && exercisedLevels(grid, smooth);
    if (levels) ranges.push({ years, low: scale * levels[0], high: scale * levels[1] });
  };
  solveBackward(option, underlying, mesh, REFINEMENT, () => undefined, { solver, observe });
  return ranges.reverse();
}

import { InputError } from '../../input-error.ts';
import type { ImplicitSystem } from '../../kernels/diffusion.ts';
import { kernels } from '../../kernels/kernels.ts';
import type { ExerciseSolver } from './exercise-solver.ts';
import { pdeMethod } from './pde.ts';

/** Iteration stops when no value moves by this share of itself plus the mean value (or 1, if less). */
const TOLERANCE = 1e-11;
const MOST_SWEEPS = 20_000;

/** Young's best factor, from a bound on the rate at which Jacobi's iteration converges. */
function relaxationFactor({ nodes, couplings, share }: ImplicitSystem): number {
  let radius = 0;
  for (let i = 1; i < nodes - 1; i++) {
    const [below, above] = [share * couplings[4 * i], share * couplings[4 * i + 2]];
    radius = Math.max(radius, (2 * Math.sqrt(below * above)) / (1 + below + above));
  }
  radius *= Math.cos(Math.PI / nodes);
  return 2 / (1 + Math.sqrt(1 - radius * radius));
}

/** Cryer's projected successive over-relaxation, which needs no knowledge of where exercise lies. */
export const solveByPsor: ExerciseSolver = (system, floors) => {
  const { nodes, width, values, couplings, share, factors } = system;
  const converged = kernels.relaxProjected(
    nodes,
    width,
    couplings.byteOffset,
    share,
    relaxationFactor(system),
    TOLERANCE,
    MOST_SWEEPS,
    factors.byteOffset,
    floors.byteOffset,
    values.byteOffset,
  );
  if (!converged) throw new InputError('psor does not converge on this grid. Use simplex or pde.');
};

export const psor = pdeMethod("Projected successive over-relaxation, on the PDE's grid", solveByPsor);

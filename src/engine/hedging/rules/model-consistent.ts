import { localVolDynamics } from '../../dynamics/local-vol.ts';
import { listedOption } from '../../instruments/instrument.ts';
import type { Underlying } from '../../market/underlying.ts';
import { sortedDistinct } from '../../math/collections.ts';
import { interpolateLinear } from '../../math/interpolation.ts';
import { regimeOf } from '../../methods/listed/regime.ts';
import { planMesh } from '../../methods/pde/mesh.ts';
import { solveBackward } from '../../methods/pde/solve.ts';
import type { Series } from '../history/series.ts';
import type { DeltaRule } from './rule.ts';
import { deltasUnder } from './under-dynamics.ts';

/** The equation is solved for the strikes nearest these deltas. */
const SOLVED_DELTAS = [0.03, 0.2, 0.4, 0.55, 0.7, 0.82, 0.92, 0.98];
const REFINEMENT = 3;

function solvedDelta(market: Underlying, { sign, expiry }: Series, strike: number): number {
  const option = listedOption(sign, strike, expiry, 'american');
  const { spot, surface } = market;
  const step = 0.03 * spot * Math.min(surface.smile(expiry)(spot) * Math.sqrt(expiry), 1);
  return solveBackward(
    option,
    market,
    planMesh(option, market),
    REFINEMENT,
    (grid) => (grid.valueAt(spot + step) - grid.valueAt(spot - step)) / (2 * step),
  );
}

/**
 * Van der Kamp's (6.13) with the local volatility held fixed. For a European it is the `local-vol` delta. An
 * American's exercise boundary feels the smile too: that difference is solved at some strikes, and interpolated.
 */
export const modelConsistent: DeltaRule = {
  name: 'model-consistent',
  label: 'Model consistent',
  description:
    "Van der Kamp's: the slope of the local-volatility price. It differs from local volatility only for Americans.",
  heavy: true,
  on:
    ({ market }) =>
    (series) => {
      const { strikes, fittedDeltas, exercise } = series;
      const deltas = deltasUnder(market, localVolDynamics, series);
      if (exercise === 'european' || regimeOf(market.carry, series).kind === 'black') return deltas;
      const nearest = (wanted: number): number => {
        const misses = fittedDeltas.map((delta) => Math.abs(Math.abs(delta) - wanted));
        return misses.indexOf(Math.min(...misses));
      };
      const solved = sortedDistinct([0, ...SOLVED_DELTAS.map(nearest), strikes.length - 1]);
      const nodes = solved.map((i) => strikes[i]);
      const gaps = solved.map((i) => solvedDelta(market, series, strikes[i]) - deltas[i]);
      return deltas.map((delta, i) => delta + interpolateLinear(nodes, gaps, strikes[i]));
    },
};

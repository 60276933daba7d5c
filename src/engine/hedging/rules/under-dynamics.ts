import { moveUnderlying } from '../../dynamics/dynamics.ts';
import type { Dynamics } from '../../dynamics/rule.ts';
import type { Underlying } from '../../market/underlying.ts';
import type { Series } from '../history/series.ts';
import type { DeltaRule } from './rule.ts';

const BUMP = 2 ** -10;

/** The flat delta on the fitted surface, plus vega times the move of the volatility that the dynamics makes. */
export function deltasUnder(market: Underlying, dynamics: Dynamics, series: Series): Float64Array {
  const { expiry, strikes, fittedDeltas, fittedVegas } = series;
  const step = BUMP * market.spot;
  const [down, up] = [-step, step].map((move) =>
    moveUnderlying(market, dynamics, market.spot + move, 0).surface.smile(expiry),
  );
  return strikes.map(
    (strike, i) => fittedDeltas[i] + (fittedVegas[i] * (up(strike) - down(strike))) / (2 * step),
  );
}

export function underDynamics(dynamics: Dynamics): DeltaRule {
  const { name, label, description } = dynamics;
  return {
    name,
    label,
    description,
    heavy: name === 'local-vol',
    on:
      ({ market }) =>
      (series) =>
        deltasUnder(market, dynamics, series),
  };
}

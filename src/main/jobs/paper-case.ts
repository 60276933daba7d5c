import { methodNamed } from '../../engine/methods/methods.ts';
import { barrierImpliedVols } from '../../engine/methods/analytic/barrier-implied-vols.ts';
import { bumpedGreeks } from '../../engine/risk/greeks.ts';
import type { Measure, PaperCase } from '../papers/paper-table.ts';
import { liveOption } from '../pricer/contract-case.ts';

export interface OurFigures extends Partial<Record<Exclude<Measure, 'impliedVols'>, number>> {
  readonly price: number;
  readonly error: number;
  readonly impliedVols?: readonly number[];
}

/** Works out the figures that the paper prints for one case. Its times are years, so the date is nominal. */
export function run({
  underlying: data,
  terms,
  method,
  steps,
  dynamics = 'sticky-strike',
  printed,
}: PaperCase): OurFigures {
  const { option, underlying, settings } = liveOption({
    market: { asOf: '2000-01-03', underlyings: { X: data } },
    position: { id: 'paper', underlying: 'X', ...terms },
    dynamics,
  });
  const valuation = methodNamed(method).value(option, underlying, { ...settings, steps });
  const { price, error } = valuation;
  const greeks = printed.delta ? bumpedGreeks(option, underlying, settings.dynamics, valuation) : undefined;
  return {
    price,
    error,
    ...(greeks && { delta: greeks.delta, gamma: greeks.gamma, vega: greeks.vega }),
    ...(printed.impliedVols && { impliedVols: barrierImpliedVols(option, underlying, price) }),
  };
}

import { REFERENCE_METHOD } from '../../contract/comparison.ts';
import type { ImpliedVols, PricingCase, Refusal, ReplicaView, SpotRange } from '../../contract/pricer.ts';
import { InputError } from '../../engine/input-error.ts';
import { evenlySpaced } from '../../engine/math/collections.ts';
import { barrierImpliedVols } from '../../engine/methods/analytic/barrier-implied-vols.ts';
import { closedForm, closedFormObstacle } from '../../engine/methods/analytic/closed-form.ts';
import { auto } from '../../engine/methods/auto.ts';
import type { ExerciseRange } from '../../engine/methods/method.ts';
import { methodNamed } from '../../engine/methods/methods.ts';
import { replicate } from '../../engine/methods/replication/replica.ts';
import { flatSurface } from '../../engine/surface/surface.ts';
import { liveOption, orRefusal, ownVol } from './contract-case.ts';

/** Enough for a picture. */
const CURVE = { formulaPoints: 80, solvedPoints: 20, tolerance: 1e-3 };

/** JSON has no Infinity. */
function spotRanges(ranges: readonly ExerciseRange[]): SpotRange[] {
  return ranges.map(({ years, low, high }) => ({
    years,
    ...(low > 0 && { low }),
    ...(high < Infinity && { high }),
  }));
}

export function exerciseBoundary(
  request: PricingCase & { method: string },
): { ranges: SpotRange[] } | Refusal {
  const { option, underlying, settings } = liveOption(request);
  return orRefusal(() => {
    if (option.exercise === 'european') throw new InputError('a European is exercised only at expiry.');
    if (option.path)
      throw new InputError(
        'when to exercise depends on the fixings so far as well as on spot, so no one line marks it.',
      );
    const valuation = methodNamed(request.method).value(option, underlying, settings);
    if (!valuation.boundary) throw new InputError(`${request.method} draws no boundary for this contract.`);
    return { ranges: spotRanges(valuation.boundary()) };
  });
}

export function replicateContract(request: PricingCase & { steps: number }): ReplicaView | Refusal {
  const { option, underlying, settings } = liveOption(request);
  return orRefusal(() => {
    const replica = replicate(option, underlying, { ...settings, steps: request.steps });
    const bands = replica.bands.map(({ share, ranges }) => ({ share, ranges: spotRanges(ranges) }));
    return { ...replica, boundary: spotRanges(replica.boundary), bands };
  });
}

export function impliedVols(
  request: PricingCase & { price?: number; withCurve?: boolean },
): ImpliedVols | Refusal {
  const { option, underlying, settings } = liveOption(request);
  const flatAt = (vol: number) => ({ ...underlying, surface: flatSurface(vol) });
  return orRefusal(() => {
    const price = request.price ?? methodNamed(REFERENCE_METHOD).value(option, underlying, settings).price;
    const vols = barrierImpliedVols(option, underlying, price);
    if (!request.withCurve) return { price, vols, curve: [] };
    const own = ownVol(option, underlying);
    const [method, points] = closedFormObstacle(option, flatAt(own))
      ? [auto, CURVE.solvedPoints]
      : [closedForm, CURVE.formulaPoints];
    const ends = [
      Math.min(own / 4, ...vols.map((vol) => vol / 1.5)),
      Math.max(3 * own, ...vols.map((vol) => 1.3 * vol)),
    ];
    const curve = [...evenlySpaced(Math.log(ends[0]), Math.log(ends[1]), points).map(Math.exp), ...vols]
      .sort((a, b) => a - b)
      .map((vol) => ({
        vol,
        price: method.value(option, flatAt(vol), { ...settings, tolerance: CURVE.tolerance }).price,
      }));
    return { price, vols, curve };
  });
}

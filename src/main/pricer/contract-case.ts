import type { PricingCase, Refusal } from '../../contract/pricer.ts';
import { dynamicsNamed } from '../../engine/dynamics/dynamics.ts';
import { InputError } from '../../engine/input-error.ts';
import { isOption, type Option } from '../../engine/instruments/instrument.ts';
import type { Underlying } from '../../engine/market/underlying.ts';
import { holdingsOf } from '../../engine/risk/holdings.ts';

/** A unit's price needs no exchange rate. */
export function bookOf({ position }: PricingCase) {
  return { positions: [{ ...position, currency: undefined }] };
}

/** The option as it stands today, with all that a method takes. */
export function liveOption(request: PricingCase) {
  const [{ instrument: option, underlying }] = holdingsOf(request.market, bookOf(request)).holdings;
  if (!isOption(option)) throw new InputError('this is not a live option, so no method is needed.');
  const settings = { dynamics: dynamicsNamed(request.dynamics), tolerance: request.tolerance };
  return { option, underlying, settings };
}

export function ownVol({ expiry, strike }: Option, { surface, spot }: Underlying): number {
  return surface.smile(expiry)(strike || spot);
}

export function orRefusal<Result>(work: () => Result): Result | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}

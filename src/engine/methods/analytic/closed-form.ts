import { InputError } from '../../input-error.ts';
import { isOneTouch, type Option } from '../../instruments/instrument.ts';
import { payoff } from '../../instruments/payoff.ts';
import type { Underlying } from '../../market/underlying.ts';
import { errorTarget, type Method } from '../method.ts';
import { europeanPrice, oneTouchPrice } from './barrier.ts';
import { averageModel } from './lognormal.ts';
import { lookbackPrice } from './lookback.ts';

/** What rounding and the truncated series can cost, as a fraction of spot. */
const ROUNDING = 1e-10;

/** What has no formula about this option on this market, if anything. */
export function closedFormObstacle(option: Option, { carry, surface }: Underlying): string | undefined {
  const { kind, exercise, barrier, path, expiry } = option;
  const isTouch = isOneTouch(option);
  const followsPath = isTouch || barrier !== undefined || path !== undefined;
  if (kind === 'asian') return 'an arithmetic average';
  if (exercise !== 'european' && !isTouch) return 'early exercise';
  if (isTouch && barrier?.knock === 'in') return 'a one-touch that knocks in';
  if (barrier?.monitoring || path?.fixings) return 'a contract that is watched on set dates';
  if (barrier && path) return 'a lookback with a barrier';
  if (carry.dividendsUntil(expiry).length > 0) return 'cash dividends';
  if (surface.flat === undefined && (followsPath || kind === 'digital')) return 'an exotic under a smile';
  const isCurved = [carry.rates, carry.yields].some((curve) => new Set(curve.ratesUntil(expiry)).size > 1);
  return followsPath && isCurved ? 'a path-dependent option under a rate or yield curve' : undefined;
}

function price(option: Option, underlying: Underlying): number {
  const model = averageModel(option, underlying);
  if (option.path) return lookbackPrice(model, option);
  // Rounding can leave a worthless option just below zero.
  if (option.exercise === 'european') return Math.max(europeanPrice(model, option), 0);
  return payoff(option, model.spot) || oneTouchPrice(model, option);
}

export const closedForm: Method = {
  description: 'Exact formulas for Europeans, barriers, digitals and lookbacks under flat volatility',
  value(option, underlying) {
    const obstacle = closedFormObstacle(option, underlying);
    if (obstacle) throw new InputError(`closed-form has no formula for ${obstacle}. Use pde or monte-carlo.`);
    return {
      price: price(option, underlying),
      error: errorTarget(option, underlying.spot, { tolerance: ROUNDING }),
      reprice: price,
    };
  },
};

import { accepted } from '../../contract/comparison.ts';
import type {
  DynamicsPrice,
  MethodEntry,
  MethodPrice,
  Model,
  Outline,
  PricingCase,
  Refusal,
} from '../../contract/pricer.ts';
import { dynamicsNamed } from '../../engine/dynamics/dynamics.ts';
import { isListed, isOption, type Option } from '../../engine/instruments/instrument.ts';
import type { Underlying } from '../../engine/market/underlying.ts';
import { isRough } from '../../engine/methods/method.ts';
import { METHOD_NAMES, methodNamed } from '../../engine/methods/methods.ts';
import { holdingsOf } from '../../engine/risk/holdings.ts';
import { priceBook } from '../../engine/risk/price-book.ts';
import { priceOf } from '../../engine/risk/priceable.ts';
import { bookOf, liveOption, orRefusal, ownVol } from './contract-case.ts';

const FORMULAS = ['baw', 'closed-form'];

/** Whether today's smile alone fixes the price, whatever is assumed of the future. */
function isModelFree(option: Option, { surface }: Underlying): boolean {
  return surface.flat !== undefined || (isListed(option) && option.exercise === 'european');
}

function modelOf(method: string, option: Option): Model {
  if (method === 'replication') return 'dynamics';
  return FORMULAS.includes(method) || (method === 'auto' && isListed(option)) ? 'strike-vol' : 'local-vol';
}

export function outlineContract(request: PricingCase): Outline {
  const dynamics = dynamicsNamed(request.dynamics).name;
  const { holdings, warnings } = holdingsOf(request.market, bookOf(request));
  const [{ instrument, underlying }] = holdings;
  const { spot, carry } = underlying;
  if (!isOption(instrument)) return { spot, settled: priceOf(instrument, underlying), methods: [], warnings };
  const methods = METHOD_NAMES.map((method): MethodEntry => {
    const model = modelOf(method, instrument);
    return {
      method,
      description: methodNamed(method).description,
      model,
      comparable:
        isModelFree(instrument, underlying) || (model === 'dynamics' ? dynamics : model) === 'local-vol',
      takesSteps: method !== 'auto' && !FORMULAS.includes(method),
    };
  });
  const years = instrument.expiry;
  const live = { years, forward: carry.forward(spot, years), vol: ownVol(instrument, underlying) };
  return { spot, live, methods, warnings };
}

export function priceByMethod(
  request: PricingCase & { method: string; steps?: number },
): MethodPrice | Refusal {
  const method = methodNamed(request.method);
  const { option, underlying, settings } = liveOption(request);
  return orRefusal(() => {
    const start = performance.now();
    const {
      price,
      error,
      warnings = [],
    } = method.value(option, underlying, { ...settings, steps: request.steps });
    return { price, error, warnings, seconds: (performance.now() - start) / 1000 };
  });
}

/**
 * Replication is the method whose price answers to the dynamics. Local volatility's own is the PDE. Where
 * replication refuses, the price is the default one. So are the Greeks, unless `ownGreeks` asks otherwise:
 * differences of a rough price are mostly noise.
 */
export function priceByDynamics(
  request: PricingCase & { flat?: boolean; ownGreeks?: boolean },
): DynamicsPrice | Refusal {
  const { option, underlying } = liveOption(request);
  const { dynamics, tolerance, flat, ownGreeks, position } = request;
  const flattened = { ...request.market.underlyings[position.underlying], vol: ownVol(option, underlying) };
  const market = flat
    ? { ...request.market, underlyings: { [position.underlying]: flattened } }
    : request.market;
  const own = dynamics === 'local-vol' ? 'pde' : 'replication';
  const priced =
    flat || isModelFree(option, underlying)
      ? undefined
      : accepted(priceByMethod({ ...request, method: own }));
  const method = priced ? own : 'auto';
  return orRefusal(() => {
    const book = bookOf(request);
    const [unit] = priceBook({
      market,
      book,
      method: ownGreeks ? method : 'auto',
      dynamics,
      tolerance,
    }).positions;
    const { price, error } = priced ?? unit;
    const { delta, gamma, vega, theta, rho } = unit;
    const rough = isRough(error, option, underlying.spot, { tolerance });
    return { method, price, error, rough, delta, gamma, vega, theta, rho };
  });
}

import { dynamicsNamed } from '../dynamics/dynamics.ts';
import { within } from '../input-error.ts';
import { isListed, isOption, type Option } from '../instruments/instrument.ts';
import type { Underlying } from '../market/underlying.ts';
import { sum } from '../math/collections.ts';
import { auto } from '../methods/auto.ts';
import { regimeOf } from '../methods/listed/regime.ts';
import { isRough, type Method, type MethodSettings, type Valuation } from '../methods/method.ts';
import { methodNamed } from '../methods/methods.ts';
import { withCurrencies } from './currencies.ts';
import { bumpedGreeks, europeanGreeks } from './greeks.ts';
import { type Holding, holdingsOf, placeOf } from './holdings.ts';
import type { Greeks, PricedPosition, PriceRequest, PriceResult } from './results.ts';

type Settings = MethodSettings & Pick<PriceRequest, 'crossGreeks'>;

const ROUGH_GREEKS =
  'Some prices have an error of over ten times the tolerance. Their Greeks are differences of prices, and may be mostly noise.';
const NO_RISK: Greeks = { delta: 0, gamma: 0, vega: 0, theta: 0, rho: 0 };

function greeksOf(
  option: Option,
  underlying: Underlying,
  method: Method,
  { dynamics, crossGreeks }: Settings,
  valuation: Valuation,
): Greeks {
  const closedForm =
    method === auto && isListed(option) && regimeOf(underlying.carry, option).kind === 'black';
  return closedForm
    ? europeanGreeks(option, underlying, dynamics, crossGreeks)
    : bumpedGreeks(option, underlying, dynamics, valuation, crossGreeks);
}

function priceHolding(
  holding: Holding,
  method: Method,
  settings: Settings,
  warnings: string[],
): PricedPosition {
  const { position, instrument, underlying, units } = holding;
  const { id } = position;
  if (!isOption(instrument)) {
    const [price, delta] = instrument.kind === 'cash' ? [instrument.amount, 0] : [underlying.spot, 1];
    return { id, price, error: 0, value: price * units, ...NO_RISK, delta };
  }
  const valuation = method.value(instrument, underlying, settings);
  const { price, error } = valuation;
  if (isRough(error, instrument, underlying.spot, settings) && !warnings.includes(ROUGH_GREEKS))
    warnings.push(ROUGH_GREEKS);
  warnings.push(...(valuation.warnings ?? []).map((warning) => `${placeOf(position)}: ${warning}`));
  return {
    id,
    price,
    error,
    value: price * units,
    ...greeksOf(instrument, underlying, method, settings, valuation),
    ...(!instrument.floating && { vol: underlying.surface.smile(instrument.expiry)(instrument.strike) }),
  };
}

export function priceBook(request: PriceRequest): PriceResult {
  const method = methodNamed(request.method);
  const settings = {
    tolerance: request.tolerance,
    crossGreeks: request.crossGreeks,
    dynamics: dynamicsNamed(request.dynamics),
  };
  const { market, book } = withCurrencies(request);
  const { holdings, warnings } = holdingsOf(market, book);
  const positions = holdings.map((holding) =>
    within(placeOf(holding.position), () => priceHolding(holding, method, settings, warnings)),
  );
  return { value: sum(positions.map(({ value }) => value)), positions, warnings };
}

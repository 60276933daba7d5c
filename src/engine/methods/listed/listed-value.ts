import type { Option } from '../../instruments/instrument.ts';
import type { Underlying } from '../../market/underlying.ts';
import { blackPrice } from '../../math/black.ts';
import { flatSurface } from '../../surface/surface.ts';
import { errorTarget, type MethodSettings, type Valuation } from '../method.ts';
import { pde } from '../pde/pde.ts';
import { PutBoundary } from './put-boundary.ts';
import { regimeOf, type UnitPut } from './regime.ts';

function volOf({ strike, expiry }: Option, { surface }: Underlying): number {
  return surface.smile(expiry)(strike);
}

function flattened(option: Option, underlying: Underlying): Underlying {
  return { spot: underlying.spot, carry: underlying.carry, surface: flatSurface(volOf(option, underlying)) };
}

function europeanPrice(option: Option, underlying: Underlying): number {
  const { sign, strike, expiry } = option;
  const { spot, carry } = underlying;
  const deviation = volOf(option, underlying) * Math.sqrt(expiry);
  return carry.rates.discount(expiry) * blackPrice(sign, spot * carry.growth(expiry), strike, deviation);
}

function americanPrice(boundary: PutBoundary, { sign, strike }: Option, spot: number): number {
  const price = sign < 0 ? strike * boundary.price(spot / strike) : spot * boundary.price(strike / spot);
  // Scaling must not round an exercised option away from its exact value.
  const intrinsic = sign * (spot - strike);
  return price <= intrinsic * (1 + 1e-13) ? intrinsic : price;
}

function byPde(option: Option, underlying: Underlying, settings: MethodSettings): Valuation {
  const valuation = pde.value(option, flattened(option, underlying), settings);
  return { ...valuation, reprice: (aged, market) => valuation.reprice(aged, flattened(aged, market)) };
}

function byBoundary(
  put: UnitPut,
  option: Option,
  underlying: Underlying,
  settings: MethodSettings,
): Valuation {
  const { spot } = underlying;
  const unit = option.sign < 0 ? option.strike : spot;
  const found = PutBoundary.within(
    put,
    volOf(option, underlying),
    errorTarget(option, spot, settings) / (3 * unit),
  );
  if (!found) return byPde(option, underlying, settings);
  const { grade } = found.boundary;
  return {
    price: americanPrice(found.boundary, option, spot),
    error: found.error * unit,
    reprice(aged, market) {
      const regime = regimeOf(market.carry, aged);
      const boundary =
        regime.kind === 'boundary' && PutBoundary.solve(regime.put, volOf(aged, market), grade, 1e-2);
      return boundary
        ? americanPrice(boundary, aged, market.spot)
        : valueListed(aged, market, settings).price;
    },
    boundary: () => byPde(option, underlying, settings).boundary?.() ?? [],
  };
}

/** The market's convention: the flat-volatility price, at the surface's volatility for the strike and expiry. */
export function valueListed(option: Option, underlying: Underlying, settings: MethodSettings): Valuation {
  const regime = regimeOf(underlying.carry, option);
  if (regime.kind === 'pde') return byPde(option, underlying, settings);
  if (regime.kind === 'boundary') return byBoundary(regime.put, option, underlying, settings);
  return {
    price: europeanPrice(option, underlying),
    error: 0,
    reprice: (aged, market) => valueListed(aged, market, settings).price,
  };
}

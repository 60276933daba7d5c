import { stickyStrike } from '../../dynamics/remapping.ts';
import type { Option } from '../../instruments/instrument.ts';
import type { Underlying } from '../../market/underlying.ts';
import { evenlySpaced } from '../../math/collections.ts';
import { findAllRoots } from '../../math/roots.ts';
import { flatSurface } from '../../surface/surface.ts';
import type { Valuation } from '../method.ts';
import { pde } from '../pde/pde.ts';
import { closedForm, closedFormObstacle } from './closed-form.ts';

const LOWEST_VOL = 0.005;
const HIGHEST_VOL = 5;

/**
 * Every flat volatility from 0.5% to 500% at which the option is worth `price`, in rising order. Volatility
 * brings a barrier nearer as well as the strike, so there may be none, one or two.
 */
export function barrierImpliedVols(option: Option, underlying: Underlying, price: number): number[] {
  const flat = (logVol: number): Underlying => ({ ...underlying, surface: flatSurface(Math.exp(logVol)) });
  const [method, points, tolerance] = closedFormObstacle(option, flat(0))
    ? [pde, 20, 1e-5]
    : [closedForm, 100, 1e-12];
  const valueAt = (logVol: number): Valuation =>
    method.value(option, flat(logVol), { dynamics: stickyStrike });
  const logVols = evenlySpaced(Math.log(LOWEST_VOL), Math.log(HIGHEST_VOL), points);
  // Where the price does not depend on volatility, numerical noise would make roots of its own.
  const isDetermined = (logVol: number): boolean =>
    [-0.1, 0.1].every((shift) => {
      const nearby = valueAt(logVol + shift);
      return Math.abs(nearby.price - price) > Math.min(nearby.error, 1e-6 * price) + 1e-14 * underlying.spot;
    });
  return findAllRoots((logVol) => valueAt(logVol).price - price, logVols, tolerance)
    .filter(isDetermined)
    .map(Math.exp);
}

import type { Carry } from '../market/carry.ts';
import type { ThinPlateData } from '../market/market-data.ts';
import { clamp } from '../math/interpolation.ts';
import type { Surface } from './surface.ts';
import { varianceSurface, type InYears, type VarianceSmile } from './variance-surface.ts';

/** Strikes are squeezed to within this many units of the money, so that volatility levels off in the wings. */
const WIDTH = 3;

/** Where an option lies across the plate, given the deviation that is the unit at its expiry. */
export function plateAcross(moneyness: number, deviation: number): number {
  const distance = Math.asinh(moneyness / deviation);
  return WIDTH * Math.tanh(distance / WIDTH);
}

/** Where an expiry lies along the plate. */
export function plateAlong(years: number): number {
  return Math.log(years);
}

/** The plate's response to a point load, at a squared distance from it. */
export function plateKernel(square: number): number {
  return square > 0 ? square * Math.log(square) : 0;
}

/** The plate is the logarithm of volatility. Outside the expiries, each moneyness keeps its volatility. */
export function thinPlateSurface(data: InYears<ThinPlateData>, spot: number, carry: Carry): Surface {
  const { expiries, unitVol, plane } = data;
  const across = Float64Array.from(data.centres.flat());
  const loads = Float64Array.from(data.loads.flat());
  const along = Float64Array.from(data.centres.flatMap((row, i) => row.map(() => plateAlong(expiries[i]))));
  const variancesAt = (years: number): VarianceSmile => {
    const held = clamp(years, expiries[0], expiries[expiries.length - 1]);
    const [y, deviation] = [plateAlong(held), unitVol * Math.sqrt(held)];
    return (moneyness) => {
      const x = plateAcross(moneyness, deviation);
      let height = plane[0] + plane[1] * x + plane[2] * y;
      for (let i = 0; i < loads.length; i++)
        height += loads[i] * plateKernel((x - across[i]) ** 2 + (y - along[i]) ** 2);
      return Math.exp(2 * height) * years;
    };
  };
  return varianceSurface(variancesAt, expiries, spot, carry);
}

import type { Carry } from '../market/carry.ts';
import type { EssviData, EssviSmile } from '../market/market-data.ts';
import { interpolateLinear } from '../math/interpolation.ts';
import type { Surface } from './surface.ts';
import { varianceSurface, type InYears, type VarianceSmile } from './variance-surface.ts';

export function essviVariances({ theta, psi, rho }: EssviSmile): VarianceSmile {
  const floor = theta * theta * (1 - rho * rho);
  return (k) => (theta + rho * psi * k + Math.sqrt((psi * k + rho * theta) ** 2 + floor)) / 2;
}

/** θ, ψ and ρψ are linear in time from zero today. After the last expiry only θ grows. */
export function essviSurface({ expiries, smiles }: InYears<EssviData>, spot: number, carry: Carry): Surface {
  const times = [0, ...expiries];
  const thetas = [0, ...smiles.map(({ theta }) => theta)];
  const psis = [0, ...smiles.map(({ psi }) => psi)];
  const skews = [0, ...smiles.map(({ psi, rho }) => psi * rho)];
  const variancesAt = (years: number): VarianceSmile => {
    const psi = interpolateLinear(times, psis, years);
    return essviVariances({
      theta: interpolateLinear(times, thetas, years) * Math.max(years / times[expiries.length], 1),
      psi,
      rho: psi > 0 ? interpolateLinear(times, skews, years) / psi : 0,
    });
  };
  return varianceSurface(variancesAt, expiries, spot, carry);
}

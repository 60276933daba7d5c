import type { Carry } from '../market/carry.ts';
import type { SabrParameters, SabrSlicesData, SabrSmile } from '../market/market-data.ts';
import { clamp, countAtOrBelow } from '../math/interpolation.ts';
import { flatSurface, type Smile, type Surface } from './surface.ts';
import { varianceSurface, type InYears, type VarianceSmile } from './variance-surface.ts';

/** Hagan's expansion can turn negative or explode at long expiries and remote strikes. */
const LEAST_TIME_FACTOR = 0.01;
const GREATEST_VOL = 100;

/** z / x(z), written so that nothing cancels near the money or far from it. */
function skewFactor(z: number, rho: number): number {
  if (z < 0) return skewFactor(-z, -rho);
  if (z < 1e-12) return 1;
  const root = Math.sqrt(1 + z * (z - 2 * rho));
  return z / Math.log1p((z * (root + 1 + z - 2 * rho)) / ((root + 1) * (1 - rho)));
}

/** Hagan's lognormal volatility. */
export function sabrSmile({ alpha, beta, rho, nu }: SabrParameters, forward: number, years: number): Smile {
  const power = 1 - beta;
  const atTheMoney = alpha / forward ** power;
  const volOfVolTerm = ((2 - 3 * rho * rho) * nu * nu) / 24;
  return (strike) => {
    const distance = Math.log(forward / strike);
    const level = atTheMoney * Math.exp((power * distance) / 2);
    const square = (power * distance) ** 2;
    const drift = level * ((power * power * level) / 24 + (rho * beta * nu) / 4) + volOfVolTerm;
    const vol =
      (level / (1 + square / 24 + (square * square) / 1920)) *
      skewFactor((nu * distance) / level, rho) *
      Math.max(1 + drift * years, LEAST_TIME_FACTOR);
    return Math.min(vol, GREATEST_VOL);
  };
}

export function sabrSurface(parameters: SabrParameters, spot: number, carry: Carry): Surface {
  if (parameters.beta === 1 && parameters.nu === 0) return flatSurface(parameters.alpha);
  // The formula is singular at a correlation of exactly ±1.
  const regular = { ...parameters, rho: clamp(parameters.rho, -1 + 1e-9, 1 - 1e-9) };
  return { smile: (years) => sabrSmile(regular, carry.forward(spot, years), years), breaks: [] };
}

/** A lognormal SABR smile for one expiry, as total variance. */
export function sabrVariances({ alpha, rho, nu }: SabrSmile, years: number): VarianceSmile {
  const smile = sabrSmile({ alpha, beta: 1, rho, nu }, 1, years);
  return (moneyness) => smile(Math.exp(moneyness)) ** 2 * years;
}

/** Total variance is linear in time between the smiles, and volatility is constant outside them. */
export function sabrSlicesSurface(
  { expiries, smiles }: InYears<SabrSlicesData>,
  spot: number,
  carry: Carry,
): Surface {
  const slices = smiles.map((smile, i) => sabrVariances(smile, expiries[i]));
  const variancesAt = (years: number): VarianceSmile => {
    const next = countAtOrBelow(expiries, years);
    if (next === 0 || next === expiries.length) {
      const nearest = Math.max(next - 1, 0);
      return (moneyness) => (slices[nearest](moneyness) * years) / expiries[nearest];
    }
    const share = (years - expiries[next - 1]) / (expiries[next] - expiries[next - 1]);
    return (moneyness) => (1 - share) * slices[next - 1](moneyness) + share * slices[next](moneyness);
  };
  return varianceSurface(variancesAt, expiries, spot, carry);
}

import type { Option } from '../../instruments/instrument.ts';
import type { Carry } from '../../market/carry.ts';
import type { Focus } from './axis.ts';

// Where an American's exercise boundary lies, well enough to crowd a mesh's nodes there.

/** Whether the drift carries spot away from exercise, so that waiting pays only in a thin layer at the strike. */
function hasBoundaryLayer({ exercise, sign, expiry, path }: Option, carry: Carry): boolean {
  const earned = (sign < 0 ? carry.rates : carry.yields).integral(expiry);
  return exercise === 'american' && !path && earned > 0 && sign * Math.log(carry.growth(expiry)) < 0;
}

/** Whether the forward outruns the diffusion so far that still nodes would smear the payoff. */
export function driftDominates(option: Option, carry: Carry, deviation: number): boolean {
  if (hasBoundaryLayer(option, carry) && carry.dividendDrag(option.expiry) === 0) return false;
  return Math.abs(Math.log(carry.growth(option.expiry))) > 8 * deviation;
}

/** Foci for a boundary that those at spot and strike would not resolve. */
export function exerciseFoci(option: Option, carry: Carry, deviation: number): Focus[] {
  const { kind, exercise, sign, strike, expiry } = option;
  if (kind === 'asian' || kind === 'lookback' || exercise !== 'american') return [];
  const [interest, payout] = [carry.rates.integral(expiry), carry.yields.integral(expiry)];
  const foci: Focus[] = [];
  const layer = deviation ** 2 / Math.abs(2 * (interest - payout));
  if (hasBoundaryLayer(option, carry) && layer < deviation / 2 && !driftDominates(option, carry, deviation))
    foci.push({ level: strike, width: Math.max(layer, 1e-5) });
  if (kind === 'digital') return foci;
  // Exercise starts at strike × rate/yield where that is in the money. It matters if much interest is at stake.
  if (Math.min(interest, payout) > 0.01 && sign * Math.log(interest / payout) > deviation)
    foci.push({ level: (strike * interest) / payout, width: Math.max(2 * deviation, 0.05) });
  // A long put is exercised far below its strike, near where the perpetual one is.
  if (sign < 0 && interest >= 0.02 && deviation >= 0.1) {
    const perpetual = (2 * interest) / (2 * interest + deviation ** 2);
    foci.push({
      level: strike * Math.max(perpetual, Math.exp(-1.3 * deviation)),
      width: Math.min(0.4 * deviation, 1.5),
    });
  }
  return foci;
}

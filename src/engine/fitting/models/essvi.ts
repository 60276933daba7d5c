import type { EssviSmile } from '../../market/market-data.ts';
import { findRoot } from '../../math/roots.ts';
import { essviVariances } from '../../surface/essvi.ts';
import { centralVariance } from '../../surface/variance-quotes.ts';
import { leastSquares, share, spreadsOff } from './least-squares.ts';
import type { Model } from './model.ts';

const TODAY: EssviSmile = { theta: 0, psi: 0, rho: 0 };
/** A faint pull to the middle of what is allowed, which settles what a few quotes cannot. */
const PRIOR = 0.05;

/** Gatheral and Jacquier's two conditions against butterflies both hold while this is positive. */
function butterflyRoom({ theta, psi, rho }: EssviSmile): number {
  const wing = psi * (1 + Math.abs(rho));
  return Math.min(4 - wing, 4 * theta - psi * wing);
}

/**
 * Maps any three numbers to a smile that has no arbitrage, alone or with the one before:
 * θ and both wings' slopes rise, and ψ/θ does not.
 */
function smileAfter(before: EssviSmile, [gain, tilt, steepness]: number[]): EssviSmile {
  const theta = before.theta + Math.exp(gain);
  const steeperBy = (rise: number): EssviSmile => {
    const psi = before.psi + rise;
    return { theta, psi, rho: psi > 0 ? (before.rho * before.psi + (2 * share(tilt) - 1) * rise) / psi : 0 };
  };
  const calendarLimit = before.theta > 0 ? Math.min(before.psi * (theta / before.theta - 1), 4) : 4;
  const limit = findRoot((rise) => butterflyRoom(steeperBy(rise)), 0, calendarLimit, 1e-15) ?? calendarLimit;
  return steeperBy(share(steepness) * limit);
}

export const essviModel: Model = {
  name: 'essvi',
  label: 'eSSVI',
  description: 'Three parameters for each expiry, kept within the bounds that rule out arbitrage.',
  fit({ slices }) {
    let before = TODAY;
    const smiles = slices.map((slice) => {
      const central = centralVariance(slice);
      const start = [Math.log(Math.max(central - before.theta, 0.01 * central)), -0.5, 0];
      const best = leastSquares((at) => {
        const smile = essviVariances(smileAfter(before, at));
        const misses = slice.quotes.map((quote) => spreadsOff(quote, smile(quote.moneyness)));
        return misses.concat(at.map((value, p) => PRIOR * (value - start[p])));
      }, start);
      return (before = smileAfter(before, best));
    });
    return { essvi: { expiries: slices.map(({ years }) => years), smiles } };
  },
};

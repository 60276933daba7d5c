import type { SabrParameters, SabrSmile } from '../../market/market-data.ts';
import { sabrSmile, sabrVariances } from '../../surface/sabr.ts';
import { centralVariance, type Slice } from '../../surface/variance-quotes.ts';
import { leastSquares, share, spreadsOff } from './least-squares.ts';
import type { Model } from './model.ts';

/** A faint pull to the first guess, which settles what a few quotes cannot. */
const PRIOR = 0.01;

function smileFrom([level, skew, wings]: number[]): SabrSmile {
  return { alpha: Math.exp(level), rho: 2 * share(skew) - 1, nu: Math.exp(wings) };
}

function firstGuess(slice: Slice): number[] {
  return [Math.log(centralVariance(slice) / slice.years) / 2, -0.5, Math.log(0.7 / Math.sqrt(slice.years))];
}

function fitNear(start: number[], misses: (parameters: number[]) => number[]): number[] {
  return leastSquares((at) => misses(at).concat(at.map((value, p) => PRIOR * (value - start[p]))), start);
}

export const sabrModel: Model = {
  name: 'sabr',
  label: 'SABR',
  description: "One set of Hagan's four parameters for all expiries.",
  fit({ slices, spot, carry }) {
    const forwards = slices.map(({ years }) => carry.forward(spot, years));
    // The level is a lognormal volatility, so that it need not move with beta.
    const parametersFrom = (at: number[]): SabrParameters => {
      const [{ alpha, rho, nu }, beta] = [smileFrom(at), share(at[3])];
      return { alpha: alpha * spot ** (1 - beta), beta, rho, nu };
    };
    const best = fitNear([...firstGuess(slices[slices.length >> 1]), 1], (at) =>
      slices.flatMap(({ years, quotes }, i) => {
        const smile = sabrSmile(parametersFrom(at), forwards[i], years);
        return quotes.map((quote) => spreadsOff(quote, smile(quote.strike) ** 2 * years));
      }),
    );
    return { sabr: parametersFrom(best) };
  },
};

export const sabrSlicesModel: Model = {
  name: 'sabr-slices',
  label: 'SABR by expiry',
  description: 'Three parameters for each expiry, with beta at 1.',
  fit({ slices }) {
    const smiles = slices.map((slice) =>
      smileFrom(
        fitNear(firstGuess(slice), (at) => {
          const smile = sabrVariances(smileFrom(at), slice.years);
          return slice.quotes.map((quote) => spreadsOff(quote, smile(quote.moneyness)));
        }),
      ),
    );
    return { sabrSlices: { expiries: slices.map(({ years }) => years), smiles } };
  },
};

import { kernels, scratch, withScratch } from '../kernels/kernels.ts';
import type { Underlying } from '../market/underlying.ts';
import { evenlySpaced } from '../math/collections.ts';
import { clamp } from '../math/interpolation.ts';
import { dividendDamping } from './dividend-damping.ts';
import type { Reshape, Smile } from './surface.ts';

/** Where a surface breaks a no-arbitrage condition most. */
export interface Arbitrage {
  readonly kind: 'butterfly' | 'call-spread' | 'calendar';
  readonly strike: number;
  /** Years from the surface's own date. */
  readonly expiry: number;
}

/** The strikes that are checked, in at-the-money deviations from the forward: out to 6, closest in the middle. */
const DISTANCES = evenlySpaced(-1, 1, 44).map((x) => 2 * Math.sinh(x * Math.asinh(3)));
const COUNT = DISTANCES.length;
/** A free profit under this share of the forward is not worth a flag. */
const LEAST_PROFIT = 1e-6;

/** One expiry's smile at given ratios of strike to forward, both with paid dividends added back. */
interface Sample {
  readonly years: number;
  readonly strikes: Float64Array;
  readonly vols: Float64Array;
  readonly dampings: Float64Array | undefined;
  readonly drag: number;
}

function sample({ spot, carry }: Underlying, years: number, smile: Smile, ratios: Float64Array): Sample {
  const [grown, drag] = [spot * carry.growth(years), carry.dividendDrag(years)];
  const strikes = ratios.map((ratio) => Math.max(ratio * grown - drag, 1e-6 * grown));
  const dampings = drag > 0 ? ratios.map(Math.log).map(dividendDamping(carry, spot, years)) : undefined;
  return { years, strikes, vols: strikes.map(smile), dampings, drag };
}

/**
 * Looks for portfolios of calls that cost less than nothing: spreads and butterflies (Jäckel and Rebonato's
 * (2) and (3)) at each of the rising `expiries`, and calendars between neighbours. The surface is sampled
 * once, and can then be searched under many shocks. A search gives the worst of each kind.
 */
export function arbitrageSearch(
  underlying: Underlying,
  expiries: readonly number[],
): (reshape?: Reshape) => Arbitrage[] {
  const { spot, carry, surface } = underlying;
  const smiles = expiries.map((expiry) => surface.smile(expiry));
  const rows = expiries.map((expiry, i) => {
    const atm = Math.max(smiles[i](carry.forward(spot, expiry)), 0.05);
    const deviation = clamp(atm * Math.sqrt(expiry), 1e-4, 0.5);
    const ratios = new Float64Array(DISTANCES).map((distance) => Math.exp(distance * deviation));
    return {
      ratios,
      own: sample(underlying, expiry, smiles[i], ratios),
      earlier: i > 0 ? sample(underlying, expiries[i - 1], smiles[i - 1], ratios) : undefined,
    };
  });

  return (reshape) =>
    withScratch(() => {
      const worst = new Map<Arbitrage['kind'], Arbitrage & { profit: number }>();
      const [ones, ratios, vols, earlierVols, calls, earlierCalls] = Array.from({ length: 6 }, () =>
        scratch(COUNT),
      );
      ones.fill(1);
      const shock = ({ years, strikes, dampings, vols: unshocked }: Sample, shocked: Float64Array): void => {
        shocked.set(unshocked);
        reshape?.(years, strikes, shocked);
        if (dampings) for (let i = 0; i < COUNT; i++) shocked[i] *= dampings[i];
      };
      const price = ({ years }: Sample, at: Float64Array, prices: Float64Array): void =>
        kernels.blackPrices(
          COUNT,
          1,
          1,
          1,
          Math.sqrt(years),
          ones.byteOffset,
          ratios.byteOffset,
          at.byteOffset,
          prices.byteOffset,
        );
      /** A calendar can be free only where total variance falls. */
      const varianceFalls = (earlier: Sample, own: Sample): boolean => {
        shock(earlier, earlierVols);
        const limit = Math.sqrt(own.years / earlier.years);
        for (let i = 0; i < COUNT; i++) if (earlierVols[i] > limit * vols[i]) return true;
        return false;
      };
      const note = (
        kind: Arbitrage['kind'],
        profit: number,
        { strikes, drag, years }: Sample,
        i: number,
      ): void => {
        // Where dividends have eaten most of the price, adding them back is too rough to judge by.
        if (strikes[i] > drag && profit > (worst.get(kind)?.profit ?? 0))
          worst.set(kind, { kind, strike: strikes[i], expiry: years, profit });
      };
      for (const { own, earlier, ratios: ownRatios } of rows) {
        ratios.set(ownRatios);
        shock(own, vols);
        price(own, vols, calls);
        if (earlier && varianceFalls(earlier, own)) price(earlier, earlierVols, earlierCalls);
        else earlierCalls.fill(0);
        for (let i = 1; i < COUNT - 1; i++) {
          const below = ratios[i] - ratios[i - 1];
          const above = ratios[i + 1] - ratios[i];
          const spread = Math.max(calls[i + 1] - calls[i], calls[i] - calls[i + 1] - above);
          const butterfly = calls[i] - (above * calls[i - 1] + below * calls[i + 1]) / (below + above);
          if (spread > LEAST_PROFIT) note('call-spread', spread, own, i);
          if (butterfly > LEAST_PROFIT) note('butterfly', butterfly, own, i);
          if (earlierCalls[i] - calls[i] > LEAST_PROFIT) note('calendar', earlierCalls[i] - calls[i], own, i);
        }
      }
      return [...worst.values()].map(({ kind, strike, expiry }) => ({ kind, strike, expiry }));
    });
}

export function findArbitrage(underlying: Underlying, expiries: readonly number[]): Arbitrage[] {
  return underlying.surface.flat === undefined ? arbitrageSearch(underlying, expiries)() : [];
}

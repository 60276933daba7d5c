import { kernels, scratch, withScratch } from '../kernels/kernels.ts';
import type { Underlying } from '../market/underlying.ts';
import { evenlySpaced } from '../math/collections.ts';
import { clamp } from '../math/interpolation.ts';
import { dividendDamping } from './dividend-damping.ts';

/** Where a surface breaks a no-arbitrage condition most. */
export interface Arbitrage {
  readonly kind: 'butterfly' | 'call-spread' | 'calendar';
  readonly strike: number;
  /** Years from the surface's own date. */
  readonly expiry: number;
}

/** The strikes that are checked, in at-the-money deviations from the forward. */
const DISTANCES = evenlySpaced(-4, 4, 42);
/** A free profit under this share of the forward is not worth a flag. */
const LEAST_PROFIT = 1e-6;

/**
 * Looks for portfolios of calls that cost less than nothing: spreads and butterflies (Jäckel and Rebonato's
 * (2) and (3)) at each of the rising `expiries`, and calendars between neighbours. Gives the worst of each kind.
 */
export function findArbitrage(
  { spot, carry, surface }: Underlying,
  expiries: readonly number[],
): Arbitrage[] {
  if (surface.flat !== undefined) return [];
  const worst = new Map<Arbitrage['kind'], Arbitrage & { profit: number }>();
  const count = DISTANCES.length;
  withScratch(() => {
    // Prices and strikes are over the forward, with paid dividends added back.
    const [ones, ratios, deviations, calls, earlierCalls] = Array.from({ length: 5 }, () => scratch(count));
    ones.fill(1);
    const price = (years: number, prices: Float64Array): void => {
      const [grown, drag] = [spot * carry.growth(years), carry.dividendDrag(years)];
      const smile = surface.smile(years);
      const damping = drag > 0 ? dividendDamping(carry, spot, years) : undefined;
      for (let i = 0; i < count; i++) {
        const vol = smile(Math.max(ratios[i] * grown - drag, 1e-6 * grown));
        deviations[i] = damping ? vol * damping(Math.log(ratios[i])) : vol;
      }
      kernels.blackPrices(
        count,
        1,
        1,
        1,
        Math.sqrt(years),
        ones.byteOffset,
        ratios.byteOffset,
        deviations.byteOffset,
        prices.byteOffset,
      );
    };
    expiries.forEach((expiry, index) => {
      const [grown, drag] = [spot * carry.growth(expiry), carry.dividendDrag(expiry)];
      const note = (kind: Arbitrage['kind'], profit: number, ratio: number): void => {
        const strike = ratio * grown - drag;
        // Where dividends have eaten most of the price, adding them back is too rough to judge by.
        if (strike > drag && profit > (worst.get(kind)?.profit ?? LEAST_PROFIT))
          worst.set(kind, { kind, strike, expiry, profit });
      };
      // A volatility that has been shocked to nothing at the money may still be large in the wings.
      const atm = Math.max(surface.smile(expiry)(carry.forward(spot, expiry)), 0.05);
      const deviation = clamp(atm * Math.sqrt(expiry), 1e-4, 0.75);
      for (let i = 0; i < count; i++) ratios[i] = Math.exp(DISTANCES[i] * deviation);
      price(expiry, calls);
      if (index > 0) price(expiries[index - 1], earlierCalls);
      for (let i = 1; i < count - 1; i++) {
        const [below, above] = [ratios[i] - ratios[i - 1], ratios[i + 1] - ratios[i]];
        const spread = calls[i] - calls[i + 1];
        const butterfly = (above * calls[i - 1] + below * calls[i + 1]) / (below + above) - calls[i];
        if (spread < 0 || spread > above) note('call-spread', Math.max(-spread, spread - above), ratios[i]);
        if (butterfly < 0) note('butterfly', -butterfly, ratios[i]);
        if (earlierCalls[i] > calls[i]) note('calendar', earlierCalls[i] - calls[i], ratios[i]);
      }
    });
  });
  return [...worst.values()].map(({ kind, strike, expiry }) => ({ kind, strike, expiry }));
}

import { SAME_INSTANT } from '../market/dates.ts';
import { atmDeviation, type Underlying } from '../market/underlying.ts';
import { blackTimeValue } from '../math/black.ts';
import { evenlySpaced } from '../math/collections.ts';
import type { Arbitrage } from './arbitrage.ts';
import { dividendDamping } from './dividend-damping.ts';
import { localVariances } from './local-vol.ts';

/** The half-width of a butterfly, in at-the-money deviations. */
const WING = 0.02;
/** A negative probability, or a free profit as a share of the forward, that is only rounding. */
const ROUNDING = 1e-8;
const STEPS_PER_ROW = 4;

/** One expiry's undiscounted prices over the forward. A `ratio` is a strike over it, with paid dividends added back. */
function unitPrices(underlying: Underlying, years: number) {
  const { spot, carry, surface } = underlying;
  const [grown, drag] = [spot * carry.growth(years), carry.dividendDrag(years)];
  const [smile, damping] = [surface.smile(years), dividendDamping(carry, spot, years)];
  const wing = WING * Math.min(atmDeviation(underlying, years), 1);
  const timeValue = (ratio: number): number => {
    const vol = smile(Math.max(ratio * grown - drag, 1e-6 * grown)) * damping(Math.log(ratio));
    return blackTimeValue(1, ratio, vol * Math.sqrt(years));
  };
  return {
    timeValue,
    ratioOf: (strike: number): number => (strike + drag) / grown,
    /** The chances of ending beyond a point just inside the ratio, and beyond one just outside it. */
    tails(ratio: number): { inner: number; outer: number; width: number } {
      const sign = ratio < 1 ? -1 : 1;
      const step = wing * ratio;
      const price = (at: number): number => timeValue(at) + Math.max(sign * (1 - at), 0);
      const here = price(ratio);
      const [inner, outer] = [price(ratio - sign * step) - here, here - price(ratio + sign * step)];
      return { inner: inner / step, outer: outer / step, width: step * grown };
    },
  };
}

/** The risk-neutral density of spot at an expiry, per unit of price. */
export function densityAt(underlying: Underlying, years: number): (level: number) => number {
  const prices = unitPrices(underlying, years);
  return (level) => {
    const { inner, outer, width } = prices.tails(prices.ratioOf(level));
    return (inner - outer) / width;
  };
}

/** The arbitrage at each strike, between each of the rising `times` and the next. */
export function arbitrageMap(
  underlying: Underlying,
  strikes: readonly number[],
  times: readonly number[],
): (Arbitrage['kind'] | null)[][] {
  return times.slice(1).map((time, row) => {
    const since = times[row];
    const between = underlying.surface.breaks.filter(
      (at) => at > since + SAME_INSTANT && at < time - SAME_INSTANT,
    );
    const expiries = [since, ...between, time].map((years) => unitPrices(underlying, years));
    return strikes.map((strike) => {
      const ratio = expiries[expiries.length - 1].ratioOf(strike);
      for (let i = 1; i < expiries.length; i++) {
        const { inner, outer } = expiries[i].tails(ratio);
        if (inner < outer - ROUNDING) return 'butterfly';
        if (outer < -ROUNDING || inner > 1 + ROUNDING) return 'call-spread';
        if (expiries[i].timeValue(ratio) < expiries[i - 1].timeValue(ratio) - ROUNDING) return 'calendar';
      }
      return null;
    });
  });
}

/** The root mean square local volatility at each of some rising levels, between each of `times` and the next. */
export function meanLocalVols(
  underlying: Underlying,
  levels: readonly number[],
  times: readonly number[],
): number[][] {
  const nudge = Math.min(5e-4, ...levels.slice(1).map((level, j) => (level / levels[j] - 1) / 4));
  const triples = levels.flatMap((level) => [level * (1 - nudge), level, level * (1 + nudge)]);
  const steps = times
    .slice(1)
    .flatMap((time, row) => evenlySpaced(times[row], time, STEPS_PER_ROW + 1).slice(1));
  const variances = localVariances(underlying, triples, [times[0], ...steps]);
  return times.slice(1).map((_, row) =>
    levels.map((_, j) => {
      let total = 0;
      for (let step = 0; step < STEPS_PER_ROW; step++)
        total += variances[row * STEPS_PER_ROW + step][3 * j + 1];
      return Math.sqrt(total / STEPS_PER_ROW);
    }),
  );
}

import { DAYS_PER_YEAR } from '../../market/dates.ts';
import { evenlySpaced, sortedDistinct } from '../../math/collections.ts';
import { splineSurface } from '../../surface/spline/spline-surface.ts';
import type { ListedPoint, Slice } from '../../surface/variance-quotes.ts';
import type { Model } from './model.ts';

const MOST_STRIKES = 48;
/** A spline through a morning and an evening expiry of one day would swing wildly on either side. */
const LEAST_GAP = 0.5 / DAYS_PER_YEAR;

/** Every strike of a table. Of a large chain, those that split its quotes evenly, and any that the user set. */
function chooseStrikes(points: readonly ListedPoint[]): number[] {
  const listed = points.map(({ strike }) => strike).sort((a, b) => a - b);
  const all = sortedDistinct(listed);
  if (all.length <= MOST_STRIKES) return all;
  const even = evenlySpaced(0, listed.length - 1, MOST_STRIKES).map((rank) => listed[Math.round(rank)]);
  return sortedDistinct([...even, ...points.filter(({ pinned }) => pinned).map(({ strike }) => strike)]);
}

function chooseExpiries(slices: readonly Slice<ListedPoint>[]): Slice<ListedPoint>[] {
  const chosen: Slice<ListedPoint>[] = [];
  for (const slice of slices) {
    const last = chosen.at(-1);
    if (!last || slice.years - last.years > LEAST_GAP) chosen.push(slice);
    else if (slice.quotes.length > last.quotes.length) chosen[chosen.length - 1] = slice;
  }
  return chosen;
}

export const bicubicModel: Model = {
  name: 'bicubic',
  label: 'Bicubic spline',
  description: "Dempster and Richards' spline through mid volatilities on a grid of strikes and expiries.",
  fit({ slices, spline, spot, carry }) {
    const rows = chooseExpiries(slices);
    const strikes = chooseStrikes(rows.flatMap(({ quotes }) => quotes));
    const filler = splineSurface(spline, spot, carry);
    const vols = rows.map(({ years, quotes }) => {
      const [quoted, smile] = [new Map(quotes.map(({ strike, vol }) => [strike, vol])), filler.smile(years)];
      return strikes.map((strike) => quoted.get(strike) ?? smile(strike));
    });
    return { bicubic: { expiries: rows.map(({ years }) => years), strikes, vols } };
  },
};

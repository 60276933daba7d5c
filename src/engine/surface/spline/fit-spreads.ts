import { sum } from '../../math/collections.ts';
import { clamp } from '../../math/interpolation.ts';
import { halfSpread, type Slice } from '../variance-quotes.ts';
import { knotsCovering, type Knots } from './knots.ts';
import { Misfit, type Loss } from './misfit.ts';
import type { Smoothing } from './roughness.ts';
import { risingCentralVariances, SplineFit } from './spline-fit.ts';
import type { Spline } from './spline-surface.ts';

const SMOOTHING: Smoothing = { bend: 1.5, innerSlope: 0.02, outerSlope: 1, drift: 0.2 };
const KNOT_STEP = 0.2;

/** Convex, so it finds the smile from any start. */
const APPROACH: Loss = {
  cost: (miss) => Math.sqrt(1 + miss * miss) - 1,
  slope: (miss) => miss / Math.sqrt(1 + miss * miss),
  curvature: (miss) => 1 / Math.sqrt(1 + miss * miss),
};

/** In half-spreads from the mid: where the wall starts, and how far past that a quote pulls hardest. */
const EDGE = 0.7;
const REACH = 0.7;
const WALL = 25;

const beyond = (miss: number): number => miss - clamp(miss, -EDGE, EDGE);
const wall = (excess: number): number => (excess === 0 ? 0 : WALL / (1 + (excess / REACH) ** 2));

/** A pull to the mid, and a wall just inside the bid and ask. Both let go of a quote that is far away. */
function withinSpread(pull: number): Loss {
  return {
    cost(miss) {
      const excess = beyond(miss);
      const climb = excess === 0 ? 0 : WALL * REACH ** 2 * Math.log(1 + (excess / REACH) ** 2);
      return (pull * Math.log(1 + miss * miss) + climb) / 2;
    },
    slope: (miss) => (pull * miss) / (1 + miss * miss) + beyond(miss) * wall(beyond(miss)),
    curvature: (miss) => pull / (1 + miss * miss) + wall(beyond(miss)),
  };
}

/** Pulls harder than any number of neighbouring quotes, however far it is from them. */
const PINNED: Loss = {
  cost: (miss) => 1e3 * APPROACH.cost(miss),
  slope: (miss) => 1e3 * APPROACH.slope(miss),
  curvature: (miss) => 1e3 * APPROACH.curvature(miss),
};

function knotsFor(slices: readonly Slice[]): Knots {
  const deviations = risingCentralVariances(slices).map(Math.sqrt);
  const reach = 5 * deviations[deviations.length - 1];
  const low = Math.min(-reach, ...slices.map(({ quotes }) => 2 * quotes[0].moneyness));
  const high = Math.max(reach, ...slices.map(({ quotes }) => 2 * quotes[quotes.length - 1].moneyness));
  return knotsCovering(low, high, 2 * deviations[0], KNOT_STEP);
}

/** A smooth spline without arbitrage that passes between as many bids and asks as it can. */
export function fitSpreads(slices: readonly Slice[], expected?: Smoothing['expected']): Spline {
  const knots = knotsFor(slices);
  const misfit = new Misfit(knots, slices, halfSpread, APPROACH);
  const pins = slices.map(({ years, quotes }) => ({ years, quotes: quotes.filter(({ pinned }) => pinned) }));
  const fit = new SplineFit(knots, slices, { ...SMOOTHING, expected }, [
    misfit,
    new Misfit(knots, pins, halfSpread, PINNED),
  ]);
  fit.butterflies.gentleStiffness = 1;
  fit.minimise(12, 0.1);
  // Where strikes are few, each must pull harder, or smoothness would press the smile against the spreads.
  const perExpiry = sum(slices.map(({ quotes }) => quotes.length)) / slices.length;
  misfit.loss = withinSpread(clamp(40 / perExpiry, 0.3, 2.5));
  fit.butterflies.stiffness = 1e3;
  fit.minimise(25, 0.005);
  fit.removeButterflies();
  return fit.spline;
}

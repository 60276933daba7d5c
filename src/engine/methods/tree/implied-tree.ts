import { clamp } from '../../math/interpolation.ts';
import { LocalVarianceWalk } from '../../surface/local-vol.ts';
import type { Lattice, LatticeBuilder } from '../lattice/lattice.ts';
import { latticeMethod } from '../lattice/lattice-method.ts';
import { explicitSpacing } from '../lattice/reach.ts';
import { longestStep, timesOf } from '../lattice/schedule.ts';
import {
  callsOf,
  callsToMatch,
  chancesAfterDividend,
  chancesToday,
  leanOnLocal,
  misfitOf,
} from '../lattice/state-prices.ts';
import { planPathColumns } from './hull-white.ts';
import { Branches, growTree, rowsOf } from './three-branches.ts';

/** A node that is less likely than this takes its strike's implied variance: its call is lost in rounding. */
const NEGLIGIBLE_CHANCE = 1e-9;
/** Only nodes at least this likely are counted when they are overridden. */
const MATERIAL_CHANCE = 1e-6;
/** The middle branch keeps a chance, or alternate rows would empty. */
const MOST_MOVING = 0.9;
/** In log spot. The rows of a tree of very few steps would otherwise overflow. */
const LONGEST_MOVE = 5;

/**
 * Grimwood and Clewlow's tree. The three chances at a node follow from a bond, a forward and the call that
 * is struck on its middle branch. One that falls outside [0, 1] is overridden with the nearest that does not,
 * and since the state prices are the tree's own, later steps make up what that leaves unmatched.
 */
function impliedTreeOn(rows: Float64Array): LatticeBuilder {
  return (underlying, schedule, everywhere) => {
    const { spot, carry } = underlying;
    const times = timesOf(schedule);
    const scaleAt = (time: number): number => spot * carry.growth(time);
    const walk = everywhere ? new LocalVarianceWalk(underlying, rows, { scaleAt }) : undefined;
    const variances = new Float64Array(rows.length);
    let chances = chancesToday(rows, 1);
    let [material, overridden] = [0, 0];
    let misfit: Lattice['misfit'];

    const steps = growTree(underlying, rows, times, ({ start, end, to }) => {
      const years = end - start;
      const { prices, vols } = callsToMatch(underlying, end, to);
      const unbranched = callsOf(to, chances);
      for (let row = 1; row < rows.length - 1; row++) {
        const wanted = ((prices[row] - unbranched[row]) * (to[row + 1] - to[row - 1])) / to[row] ** 2;
        variances[row] = chances[row] > NEGLIGIBLE_CHANCE ? wanted / (chances[row] * years) : vols[row] ** 2;
      }
      if (walk) leanOnLocal(variances, walk.advance(end, new Float64Array(rows.length)), chances);
      const branches = new Branches(rows);
      for (let row = 1; row < rows.length - 1; row++) {
        const variance = variances[row] * years;
        const allowed = clamp(variance, 0, MOST_MOVING * branches.capacity(row, 1));
        branches.set(row, allowed, 1);
        if (chances[row] < MATERIAL_CHANCE) continue;
        material++;
        if (allowed !== variance) overridden++;
      }
      chances = branches.rollForward(chances);
      if (end === times[times.length - 1]) misfit = misfitOf(underlying, end, to, chances);
      chances = chancesAfterDividend(to, chances, carry.dividendAt(end));
      return branches;
    });
    const warning = `${overridden} of the implied tree's ${material} nodes were overridden, to keep their probabilities between 0 and 1.`;
    return { steps, misfit, warnings: overridden > 0 ? [warning] : [] };
  };
}

export const impliedTree = latticeMethod({
  description: 'A trinomial tree implied by calls, with Hull-White columns for Asians and lookbacks',
  order: 1,
  plan({ expiry }, underlying, schedule) {
    const { gap, width } = explicitSpacing(underlying, expiry, longestStep(schedule));
    const distanceOf = (row: number): number =>
      Math.min(width * Math.sinh((row * gap) / width), row * LONGEST_MOVE);
    return impliedTreeOn(
      rowsOf(underlying, expiry, (rows, side) => Math.exp(side * distanceOf(rows.length))),
    );
  },
  planColumns: planPathColumns,
});

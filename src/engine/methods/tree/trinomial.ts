import type { Underlying } from '../../market/underlying.ts';
import { clamp } from '../../math/interpolation.ts';
import { LocalVarianceWalk, localVolAt } from '../../surface/local-vol.ts';
import type { LatticeBuilder } from '../lattice/lattice.ts';
import { latticeMethod } from '../lattice/lattice-method.ts';
import { spacingVol } from '../lattice/reach.ts';
import { longestStep, timesOf } from '../lattice/schedule.ts';
import { Branches, growTree, rowsOf } from './three-branches.ts';

/** The square of a move over the variance of a step. The paper's 1 leaves no middle branch, and prices saw. */
const MOVE_SQUARED = 2;
/** van der Kamp's choice for the chance that an outer node branches outwards. */
const OUTWARD_CHANCE = 0.3;
/** His cut-off, as the range of multiples of the volatility at the money within which outer nodes are placed. */
const CUT_OFF = [0.7, 3] as const;
const LONGEST_JUMP = 255;

/**
 * Branches that match Dupire's local variance. Where the middle chance would be negative, a node skips a row
 * each way: the five-branch fallback. Where even that is too little, it skips more.
 */
function localVolTree(rows: Float64Array): LatticeBuilder {
  return (underlying, schedule) => {
    const { spot, carry } = underlying;
    const walk = new LocalVarianceWalk(underlying, rows, { scaleAt: (time) => spot * carry.growth(time) });
    const variances = new Float64Array(rows.length);
    const steps = growTree(underlying, rows, timesOf(schedule), ({ start, end }) => {
      const branches = new Branches(rows);
      walk.advance(end, variances);
      for (let row = 1; row < rows.length - 1; row++) {
        const variance = Math.expm1(variances[row] * (end - start));
        const longest = Math.min(row, rows.length - 1 - row, LONGEST_JUMP);
        let jump = 1;
        while (jump < longest && variance > branches.capacity(row, jump)) jump++;
        branches.set(row, Math.min(variance, branches.capacity(row, jump)), jump);
      }
      return branches;
    });
    return { steps };
  };
}

/** Each step adds a row on each side, as far out as gives the outer node its fixed chance: (4.19) to (4.27). */
function fixedChanceRows(underlying: Underlying, expiry: number, years: number): Float64Array {
  const { spot, carry } = underlying;
  const usual = spacingVol(underlying, expiry);
  return rowsOf(underlying, expiry, (rows, side) => {
    const outer = rows[rows.length - 1];
    const time = Math.min(rows.length * years, expiry);
    const [localVol, forward] = [localVolAt(underlying, time), carry.forward(spot, time)];
    // Steps are even in variance at the money, so only the ratio to that counts.
    const ratio = localVol(outer * spot * carry.growth(time)) / localVol(forward);
    const vol = usual * clamp(ratio || 1, ...CUT_OFF);
    const spread = Math.expm1(vol * vol * years) / OUTWARD_CHANCE;
    const inward = rows.length > 1 ? Math.abs(rows[rows.length - 2] / outer - 1) : Math.sqrt(spread / 2);
    const outward = (Math.sqrt(inward * inward + 4 * spread) - inward) / 2;
    // A very long step would otherwise fall through zero.
    return outer * Math.max(1 + side * outward, 0.25);
  });
}

export const trinomial = latticeMethod({
  description: 'A trinomial tree on local volatility, with fixed moves and five branches where needed',
  order: 1,
  plan({ expiry }, underlying, schedule) {
    const spacing = spacingVol(underlying, expiry) * Math.sqrt(MOVE_SQUARED * longestStep(schedule));
    return localVolTree(rowsOf(underlying, expiry, (rows, side) => Math.exp(side * spacing * rows.length)));
  },
});

export const fixedProbabilityTrinomial = latticeMethod({
  description: 'A trinomial tree on local volatility, whose outer nodes branch with a fixed probability',
  order: 1,
  plan: ({ expiry }, underlying, schedule) =>
    localVolTree(fixedChanceRows(underlying, expiry, longestStep(schedule))),
});

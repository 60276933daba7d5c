import type { Option } from '../../instruments/instrument.ts';
import { payoff } from '../../instruments/payoff.ts';
import type { Underlying } from '../../market/underlying.ts';
import type { ExerciseRange } from '../method.ts';
import { type ExerciseWatcher, induceBackward } from './backward-induction.ts';
import { singleColumn } from './columns.ts';
import type { Lattice } from './lattice.ts';

/** Where exercise is best, by rising time, to within half the gap between two nodes. */
export function exerciseRanges(option: Option, underlying: Underlying, lattice: Lattice): ExerciseRange[] {
  const { barrier } = option;
  const [lower, upper] =
    barrier?.knock === 'out' && !barrier.monitoring ? [barrier.lower, barrier.upper] : [0, Infinity];
  const ranges: ExerciseRange[] = [];
  const watch: ExerciseWatcher = (years, spots, values) => {
    const exercised = (spot: number, node: number): boolean => {
      const paid = payoff(option, spot);
      const inside = node > 0 && node < spots.length - 1 && spot > lower && spot < upper;
      return inside && paid > 0 && values[node] <= paid;
    };
    const [first, last] = [spots.findIndex(exercised), spots.findLastIndex(exercised)];
    if (first < 0) return;
    ranges.push({
      years,
      low: Math.max(first === 1 ? 0 : (spots[first - 1] + spots[first]) / 2, lower),
      high: Math.min(last === spots.length - 2 ? Infinity : (spots[last] + spots[last + 1]) / 2, upper),
    });
  };
  induceBackward(option, underlying, lattice, singleColumn(option), watch);
  return ranges.reverse();
}

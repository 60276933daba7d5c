import type { StressReport } from '../../contract/stress.ts';
import type { StressCell, StressResult } from '../../engine/risk/results.ts';

const lowest = (cells: readonly StressCell[]) => cells.reduce((a, b) => (b.pnl < a.pnl ? b : a));
const highest = (cells: readonly StressCell[]) => cells.reduce((a, b) => (b.pnl > a.pnl ? b : a));

/** Gaps below this share of the largest P&L are rounding, not disagreement. */
const ROUNDING = 1e-9;

/** Adds the worst cell, and the scenario on which the dynamics disagree most. */
export function summariseStress(result: StressResult): StressReport {
  const worst = lowest(result.results);
  const byDynamics = [...Map.groupBy(result.results, (cell) => cell.dynamics).values()];
  const widest = byDynamics[0]
    .map((_, scenario) => {
      const cells = byDynamics.map((column) => column[scenario]);
      const [low, high] = [lowest(cells), highest(cells)];
      return { low, high, gap: high.pnl - low.pnl };
    })
    .reduce((a, b) => (b.gap > a.gap ? b : a));
  const largest = Math.max(-worst.pnl, highest(result.results).pnl);
  return { ...result, worst, ...(widest.gap > ROUNDING * largest && { disagreement: widest }) };
}

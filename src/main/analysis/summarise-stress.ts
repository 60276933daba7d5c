import type { StressReport } from '../../contract/stress.ts';
import { leastBy, mostBy } from '../../engine/math/collections.ts';
import type { StressCell } from '../../engine/risk/results.ts';

const lowest = (cells: readonly StressCell[]) => leastBy(cells, ({ pnl }) => pnl);
const highest = (cells: readonly StressCell[]) => mostBy(cells, ({ pnl }) => pnl);

/** Gaps below this share of the largest P&L are rounding, not disagreement. */
const ROUNDING = 1e-9;

/** Adds the worst cell, and the scenario on which the dynamics disagree most. Cells that wait are left out. */
export function summariseStress(result: Omit<StressReport, 'worst'>): StressReport {
  const finished = result.results.filter(({ waiting }) => !waiting);
  const worst = lowest(finished);
  const byDynamics = [...Map.groupBy(result.results, (cell) => cell.dynamics).values()];
  const spreads = byDynamics[0].map((_, scenario) => {
    const cells = byDynamics.map((column) => column[scenario]).filter(({ waiting }) => !waiting);
    if (cells.length === 0) return { low: worst, high: worst, gap: 0 };
    const [low, high] = [lowest(cells), highest(cells)];
    return { low, high, gap: high.pnl - low.pnl };
  });
  const widest = mostBy(spreads, ({ gap }) => gap);
  const largest = Math.max(-worst.pnl, highest(finished).pnl);
  return { ...result, worst, ...(widest.gap > ROUNDING * largest && { disagreement: widest }) };
}

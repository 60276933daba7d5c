import type { StressCell } from '../../../contract/engine-data.ts';
import type { ReportCell, StressInputs, StressReport } from '../../../contract/stress.ts';
import { describeBackdrop } from '../../components/shock-controls.ts';

/** One cell of a stress: a dynamics, and a scenario by its place in the set. */
export interface Selection {
  readonly dynamics: string;
  readonly scenario: number;
}

/** The scenarios of a grid that differ only in spot and volatility. */
export interface Layer {
  readonly label: string;
  /** Rising, from left to right. */
  readonly spots: readonly number[];
  /** Falling, from top to bottom. */
  readonly vols: readonly number[];
  /** `scenarios[i][j]` is the place of the scenario at `vols[i]` and `spots[j]`. */
  readonly scenarios: readonly (readonly number[])[];
}

export interface StressTable {
  readonly dynamics: readonly string[];
  /** For each dynamics, its cells in the order of the scenarios. */
  readonly cells: Readonly<Record<string, readonly ReportCell[]>>;
  readonly layers: readonly Layer[];
}

function layerOf(label: string, members: readonly (StressCell & { place: number })[]): Layer {
  const sorted = members.toSorted((a, b) => b.vol - a.vol || a.spot - b.spot);
  const rows = [...Map.groupBy(sorted, (cell) => cell.vol).values()];
  return {
    label,
    spots: rows[0].map((cell) => cell.spot),
    vols: rows.map(([cell]) => cell.vol),
    scenarios: rows.map((row) => row.map((cell) => cell.place)),
  };
}

export function tabulate({ scenarios }: StressInputs, { results }: StressReport): StressTable {
  const columns = Map.groupBy(results, (cell) => cell.dynamics);
  const [first] = columns.values();
  const gridCells = first.map((cell, place) => ({ ...cell, place })).slice(scenarios.scenarios?.length ?? 0);
  return {
    dynamics: [...columns.keys()],
    cells: Object.fromEntries(columns),
    layers: [...Map.groupBy(gridCells, describeBackdrop)].map(([label, members]) => layerOf(label, members)),
  };
}

/** Where in a layer a scenario lies, if it does. */
export function locate({ scenarios }: Layer, scenario: number): { row: number; column: number } | undefined {
  const row = scenarios.findIndex((places) => places.includes(scenario));
  return row < 0 ? undefined : { row, column: scenarios[row].indexOf(scenario) };
}

export function selectionOf({ cells }: StressTable, { dynamics, scenario, pnl }: StressCell): Selection {
  return {
    dynamics,
    scenario: cells[dynamics].findIndex((cell) => cell.scenario === scenario && cell.pnl === pnl),
  };
}

/** A cell's P&L, or with `relative` its excess over that under the first dynamics. Absent while either waits. */
export function amountAt(
  { cells, dynamics }: StressTable,
  name: string,
  scenario: number,
  relative = false,
): number | undefined {
  const [own, base] = [cells[name][scenario], cells[dynamics[0]][scenario]];
  if (own.waiting || (relative && base.waiting)) return undefined;
  return own.pnl - (relative ? base.pnl : 0);
}

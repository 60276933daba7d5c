import { DEFAULT_DYNAMICS } from '../dynamics/dynamics.ts';
import { sum } from '../math/collections.ts';
import { chargeOf } from './charge.ts';
import { currencyWarnings } from './currencies.ts';
import type { Charge, StressCell, StressRequest, StressResult } from './results.ts';
import { DEFAULT_SCENARIOS, expandScenarios, type Scenario } from './scenario.ts';
import { runStressPart, type StressLine, type StressPartResult } from './stress-part.ts';
import { planStress, type StressPlan } from './stress-plan.ts';
import { errorWarnings, stressWarnings } from './stress-warnings.ts';

function totalsOf(lines: readonly StressLine[], cells: number): Pick<StressLine, 'pnl' | 'floored'> {
  const totals = { pnl: new Float64Array(cells), floored: new Uint8Array(cells) };
  for (const { firstCell, pnl, floored } of lines) {
    for (let i = 0; i < pnl.length; i++) {
      totals.pnl[firstCell + i] += pnl[i];
      totals.floored[firstCell + i] |= floored[i];
    }
  }
  return totals;
}

function chargesOf(
  { request, holdings }: StressPlan,
  scenarios: readonly Scenario[],
  lines: readonly StressLine[],
): Charge[] | undefined {
  const { scenarios: set, dynamics = DEFAULT_DYNAMICS } = request;
  const rule = set?.charge;
  if (!rule) return undefined;
  const linesBy = Map.groupBy(lines, ({ underlying }) => underlying);
  const underlyings = [...Map.groupBy(holdings, ({ position }) => position.underlying)].map(
    ([underlying, held]) => {
      const own = linesBy.get(underlying) ?? [];
      return { underlying, held, own, pnl: totalsOf(own, dynamics.length * scenarios.length).pnl };
    },
  );
  return dynamics.map((name, column) => {
    const outcomes = underlyings.map(({ underlying, held, own, pnl }) => ({
      underlying,
      holdings: held,
      pnl: scenarios.map((_, i) => pnl[column * scenarios.length + i]),
      cashDelta: sum(own.map(({ today }) => today?.cashDeltas?.[column] ?? 0)),
    }));
    return chargeOf(name, outcomes, scenarios, rule);
  });
}

/** `parts` are in the order of the plan. */
export function mergeStress(plan: StressPlan, parts: readonly StressPartResult[]): StressResult {
  const { request, holdings } = plan;
  const { scenarios: set = DEFAULT_SCENARIOS, dynamics = DEFAULT_DYNAMICS } = request;
  const scenarios = expandScenarios(set);
  const lines = parts.flatMap((part) => part.lines);
  const { pnl, floored } = totalsOf(lines, dynamics.length * scenarios.length);
  const arbitrage = Map.groupBy(
    parts.flatMap((part) => part.arbitrage),
    ({ cell }) => cell,
  );
  const shocks = scenarios.map(({ name, ...shock }) => ({ scenario: name, ...shock }));
  const results = dynamics.flatMap((name, column) =>
    shocks.map((shock, i): StressCell => {
      const cell = column * shocks.length + i;
      const found = arbitrage.get(cell)?.flatMap((each) => each.found);
      return {
        dynamics: name,
        ...shock,
        pnl: pnl[cell],
        ...(found && { arbitrage: found }),
        ...(floored[cell] > 0 && { floored: true }),
      };
    }),
  );
  const charges = chargesOf(plan, scenarios, lines);
  return {
    value: sum(lines.map(({ today }) => today?.value ?? 0)),
    results,
    ...(charges && { charges }),
    warnings: [
      ...plan.warnings,
      ...currencyWarnings(request),
      ...lines.flatMap(({ today }) => today?.warnings ?? []),
      ...errorWarnings(lines.flatMap(({ excessErrors }) => excessErrors)),
      ...(set.notes ?? []),
      ...stressWarnings(holdings, results),
    ],
  };
}

export function stressBook(request: StressRequest): StressResult {
  const plan = planStress(request);
  return mergeStress(plan, plan.parts.map(runStressPart));
}

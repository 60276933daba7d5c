import type { Control } from '../../contract/protocol.ts';
import type { Review, ReviewInputs, ValueAtRisk } from '../../contract/review.ts';
import { REVERSE_STRESS_ROUNDS, reverseStress } from '../../engine/risk/reverse-stress.ts';
import { expandScenarios, type ScenarioSet } from '../../engine/risk/scenario.ts';
import { tailLosses, tailOf } from '../../engine/risk/value-at-risk.ts';
import { runStress } from '../analysis/run-stress.ts';
import { sliceBook } from '../analysis/slice-book.ts';
import { type Context, stages } from './context.ts';

/** A stress for its P&Ls alone. */
export function plainStress(
  { runner, market, book, dynamics }: Context,
  scenarios: ScenarioSet,
  control: Control,
) {
  return runStress(runner, { market, book, scenarios, dynamics, checkArbitrage: false }, control);
}

export async function reviewValueAtRisk(
  context: Context,
  { scenarios, confidence }: NonNullable<ReviewInputs['valueAtRisk']>,
  control: Control,
): Promise<ValueAtRisk> {
  const { runner, market, book } = context;
  const [dynamics] = context.dynamics;
  const next = stages(control, 2);
  const { results, warnings } = await plainStress({ ...context, dynamics: [dynamics] }, scenarios, next());
  context.warn(warnings, 'Value at risk');
  const tail = tailOf(
    results.map(({ pnl }) => pnl),
    confidence,
  );
  const shocks = expandScenarios(scenarios);
  const slices = sliceBook({ market, book, dynamics });
  const requests = tail.flatMap(({ index }) => slices.map((slice) => ({ ...slice, shock: shocks[index] })));
  const cells = (await runner.run('explainCell', requests, next())).flat();
  const contributions = book.positions.map(({ id }, i) => ({
    id,
    ...tailLosses(
      tail,
      tail.map((_, rank) => cells[rank * book.positions.length + i].pnl),
    ),
  }));
  return {
    dynamics,
    confidence,
    horizon: scenarios.horizon,
    ...tailLosses(
      tail,
      tail.map(({ index }) => results[index].pnl),
    ),
    outcomes: results.map(({ scenario, pnl }) => ({ scenario, pnl })),
    contributions: contributions.sort((a, b) => b.expectedShortfall - a.expectedShortfall),
  };
}

export async function reviewReverse(
  context: Context,
  { loss, scale, days, betas }: NonNullable<ReviewInputs['reverse']>,
  control: Control,
): Promise<Review['reverse']> {
  const next = stages(control, context.dynamics.length * REVERSE_STRESS_ROUNDS);
  const found = [];
  for (const dynamics of context.dynamics) {
    const stress = (points: readonly { spot: number; vol: number }[]) =>
      plainStress(
        { ...context, dynamics: [dynamics] },
        { scenarios: points.map(({ spot, vol }) => ({ spot, vol, days })), betas },
        next(),
      );
    const moves = await reverseStress(
      async (points) => (await stress(points)).results.map(({ pnl }) => pnl),
      loss,
      scale,
    );
    // The search strays far, so only the warnings of what it found are worth reading.
    context.warn((await stress([moves.smallest ?? { spot: 0, vol: 0 }])).warnings, 'Reverse stress');
    found.push({ dynamics, ...moves });
  }
  return found;
}

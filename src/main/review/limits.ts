import type { Control } from '../../contract/protocol.ts';
import type { Review, ReviewInputs } from '../../contract/review.ts';
import type { StressReport } from '../../contract/stress.ts';
import { InputError } from '../../engine/input-error.ts';
import { sum } from '../../engine/math/collections.ts';
import {
  inScope,
  isGreek,
  judgeLimit,
  type Limit,
  type LimitCheck,
  type Reading,
} from '../../engine/risk/limits.ts';
import type { ScenarioSet } from '../../engine/risk/scenario.ts';
import { describeLimit } from '../../contract/review-text.ts';
import { type Context, stages } from './context.ts';
import { plainStress, reviewValueAtRisk } from './losses.ts';

/** What the whole book's review has found, and the sets that it ran. */
type Findings = Pick<Review, 'risk' | 'stresses' | 'valueAtRisk'> & {
  readonly sets: readonly { readonly name: string; readonly scenarios: ScenarioSet }[];
};

function setsOf(limit: Limit, sets: Findings['sets']): Findings['sets'] {
  const named = sets.filter(({ name }) => name === (limit.stress ?? name));
  const usable = named.filter(({ scenarios }) => limit.measure !== 'charge' || scenarios.charge);
  if (usable.length > 0) return usable;
  const wanted = limit.measure === 'charge' ? 'a stress with a charge' : 'a stress';
  throw new InputError(
    `The limit "${describeLimit(limit)}" needs ${wanted}${limit.stress ? ` named "${limit.stress}"` : ''}, but the run has ${sets.map(({ name }) => name).join(', ') || 'none'}. Add it, or correct the limit.`,
  );
}

function stressReadings({ measure }: Limit, name: string, { worst, charges = [] }: StressReport): Reading[] {
  return measure === 'charge'
    ? charges.map(({ dynamics, total }) => ({ value: total, dynamics, scenario: name }))
    : [{ value: 0 - worst.pnl, dynamics: worst.dynamics, scenario: `${name}: ${worst.scenario}` }];
}

async function readingsOf(
  context: Context,
  limit: Limit,
  inputs: ReviewInputs,
  found: Findings,
  control: Control,
): Promise<Reading[]> {
  const { measure } = limit;
  const positions = context.book.positions.filter((position) => inScope(position, limit));
  if (isGreek(measure)) {
    const ids = new Set(positions.map(({ id }) => id));
    const risks = (found.risk?.positions ?? []).filter(({ id }) => ids.has(id));
    return context.dynamics.map((dynamics) => ({
      dynamics,
      value: sum(risks.filter((risk) => risk.dynamics === dynamics).map((risk) => risk[measure])),
    }));
  }
  const whole = positions.length === context.book.positions.length;
  // The whole book has raised every warning already.
  const scoped = { ...context, book: { positions }, warn: () => {} };
  if (measure === 'valueAtRisk' || measure === 'expectedShortfall') {
    if (!inputs.valueAtRisk)
      throw new InputError(
        `The limit "${describeLimit(limit)}" needs a history. Give one, or remove the limit.`,
      );
    const losses =
      (whole && found.valueAtRisk) || (await reviewValueAtRisk(scoped, inputs.valueAtRisk, control));
    return [{ value: losses[measure], dynamics: losses.dynamics }];
  }
  const sets = setsOf(limit, found.sets);
  const next = stages(control, sets.length);
  const readings = [];
  for (const { name, scenarios } of sets) {
    const known = whole && found.stresses.find((stress) => stress.name === name);
    readings.push(...stressReadings(limit, name, known || (await plainStress(scoped, scenarios, next()))));
  }
  return readings;
}

export async function reviewLimits(
  context: Context,
  inputs: ReviewInputs,
  found: Findings,
  control: Control,
): Promise<LimitCheck[]> {
  const limits = inputs.limits?.limits ?? [];
  const next = stages(control, limits.length);
  const checks = [];
  for (const limit of limits) {
    const [priced, leftOut] = [context.book.positions, context.leftOut].map((all) =>
      all.some((position) => inScope(position, limit)),
    );
    if (!priced && !leftOut)
      context.warn([`The limit "${describeLimit(limit)}" covers no position. Check its spelling.`]);
    checks.push(judgeLimit(limit, await readingsOf(context, limit, inputs, found, next()), !leftOut));
  }
  return checks;
}

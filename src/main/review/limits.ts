import type { Control } from '../../contract/protocol.ts';
import type { LimitOutcome, Review, ReviewInputs } from '../../contract/review.ts';
import type { StressReport } from '../../contract/stress.ts';
import { type Position, underlyingsOf } from '../../engine/instruments/position.ts';
import { sum } from '../../engine/math/collections.ts';
import { inScope, isGreek, judgeLimit, type Limit, type Reading } from '../../engine/risk/limits.ts';
import type { ScenarioSet } from '../../engine/risk/scenario.ts';
import { describeLimit } from '../../contract/review-text.ts';
import { listingOf } from '../../formats/listings.ts';
import { type Context, stages } from './context.ts';
import { plainStress, reviewValueAtRisk } from './losses.ts';
import type { Reuse } from './reuse.ts';

/** What the whole book's review has found, and the sets that it ran. */
type Findings = Pick<Review, 'risk' | 'stresses' | 'valueAtRisk'> & {
  readonly sets: readonly { readonly name: string; readonly scenarios: ScenarioSet }[];
};

interface Run {
  readonly context: Context;
  readonly reuse: Reuse;
  readonly inputs: ReviewInputs;
  readonly found: Findings;
}

function setsOf(limit: Limit, sets: Findings['sets']): Findings['sets'] {
  const named = sets.filter(({ name }) => name === (limit.stress ?? name));
  return named.filter(({ scenarios }) => limit.measure !== 'charge' || scenarios.charge);
}

function lackOfStress({ measure, stress }: Limit, sets: Findings['sets']): string {
  const names = sets.map(({ name }) => name);
  if (stress !== undefined && names.includes(stress))
    return `The stress "${stress}" has no charge. Put the limit on one that has.`;
  const wanted =
    stress === undefined
      ? `a stress${measure === 'charge' ? ' with a charge' : ''}`
      : `the stress "${stress}"`;
  return `It needs ${wanted}, but the run has ${names.join(', ') || 'none'}. Add it, or correct the limit.`;
}

function stressReadings({ measure }: Limit, name: string, { worst, charges = [] }: StressReport): Reading[] {
  return measure === 'charge'
    ? charges.map(({ dynamics, total }) => ({ value: total, dynamics, scenario: name }))
    : [{ value: 0 - worst.pnl, dynamics: worst.dynamics, scenario: `${name}: ${worst.scenario}` }];
}

/** Or why the run has none. */
async function readingsOf(run: Run, limit: Limit, control: Control): Promise<Reading[] | string> {
  const { context, reuse, inputs, found } = run;
  const { measure, underlying, account, tag } = limit;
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
  const scope = { underlying, account, tag };
  if (measure === 'valueAtRisk' || measure === 'expectedShortfall') {
    const days = inputs.valueAtRisk;
    if (!days)
      return 'It needs past days, but the run has none. Give the closes of an index and of its volatility index.';
    const losses =
      (whole && found.valueAtRisk) ||
      (await reuse('scoped value at risk', [scope, days], () => reviewValueAtRisk(scoped, days, control)));
    return [{ value: losses[measure], dynamics: losses.dynamics }];
  }
  const sets = setsOf(limit, found.sets);
  if (sets.length === 0) return lackOfStress(limit, found.sets);
  const next = stages(control, sets.length);
  const readings = [];
  for (const { name, scenarios } of sets) {
    const known = whole && found.stresses.find((stress) => stress.name === name);
    const stage = next();
    const report =
      known ||
      (await reuse('scoped stress', [scope, scenarios], () => plainStress(scoped, scenarios, stage)));
    readings.push(...stressReadings(limit, name, report));
  }
  return readings;
}

/** The scope with its underlying as the book spells it: `SPXW` and `spx` mean the book's `SPX`. */
function inBookSpelling(limit: Limit, positions: readonly Position[]): Limit {
  const { underlying } = limit;
  const names = underlyingsOf({ positions });
  if (underlying === undefined || names.includes(underlying)) return limit;
  const same = names.find((name) => listingOf(name).underlying === listingOf(underlying).underlying);
  return { ...limit, underlying: same ?? underlying };
}

/** An account or tag that the book has only in another case is a slip, and not a part that is flat today. */
function misspelling({ account, tag }: Limit, positions: readonly Position[]): string | undefined {
  const parts = [
    { field: 'account', wanted: account, held: positions.flatMap((position) => position.account ?? []) },
    { field: 'tag', wanted: tag, held: positions.flatMap(({ tags = [] }) => tags) },
  ];
  for (const { field, wanted, held } of parts) {
    if (wanted === undefined || held.includes(wanted)) continue;
    const near = held.find((name) => name.toLowerCase() === wanted.toLowerCase());
    if (near) return `The book has no ${field} "${wanted}", but has "${near}". Correct one.`;
  }
  return undefined;
}

async function outcomeOf(run: Run, limit: Limit, control: Control): Promise<LimitOutcome> {
  const { context, inputs } = run;
  const all = [...context.book.positions, ...context.leftOut];
  const spelled = inBookSpelling(limit, all);
  const readings = misspelling(limit, all) ?? (await readingsOf(run, spelled, control));
  if (typeof readings === 'string') return { limit, status: 'unchecked', reason: readings, complete: false };
  const covers = (positions: readonly Position[]) => positions.some((position) => inScope(position, spelled));
  // What the file's reader left out has no underlying of the book's, but may be in any account.
  const lacksSome =
    covers(context.leftOut) || (Boolean(inputs.omitted?.length) && limit.underlying === undefined);
  const check = judgeLimit(limit, readings, !lacksSome);
  if (covers(all)) return check;
  context.warn([`The limit "${describeLimit(limit)}" covers no position. Check its spelling.`]);
  return { ...check, empty: true };
}

export async function reviewLimits(
  context: Context,
  reuse: Reuse,
  inputs: ReviewInputs,
  found: Findings,
  control: Control,
): Promise<LimitOutcome[]> {
  const limits = inputs.limits?.limits ?? [];
  const next = stages(control, limits.length);
  const checks: LimitOutcome[] = [];
  for (const limit of limits) checks.push(await outcomeOf({ context, reuse, inputs, found }, limit, next()));
  return checks;
}

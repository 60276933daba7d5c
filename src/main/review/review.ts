import type { Control } from '../../contract/protocol.ts';
import type { NamedStress, Review, ReviewInputs } from '../../contract/review.ts';
import { dynamicsNamed } from '../../engine/dynamics/dynamics.ts';
import { type Book, underlyingsOf } from '../../engine/instruments/position.ts';
import { sum } from '../../engine/math/collections.ts';
import { currencyWarnings, withCurrencies } from '../../engine/risk/currencies.ts';
import { holdingsOf } from '../../engine/risk/holdings.ts';
import { isGreek } from '../../engine/risk/limits.ts';
import { scenariosFor } from '../../engine/risk/scenarios/templates.ts';
import { runStress } from '../analysis/run-stress.ts';
import { screenPositions } from '../analysis/screen-positions.ts';
import type { JobRunner } from '../jobs/jobs.ts';
import { type Context, stages } from './context.ts';
import { reviewExplain } from './explain.ts';
import { reviewLimits } from './limits.ts';
import { reviewReverse, reviewValueAtRisk } from './losses.ts';
import { KeptParts } from './reuse.ts';
import { reviewRisk } from './risk.ts';

/** A trade whose id the book has already is renamed. */
function withTrades(book: Book, trades: Book): Book {
  const taken = new Set(book.positions.map(({ id }) => id));
  const added = trades.positions.map((trade) => {
    let { id } = trade;
    while (taken.has(id)) id += ' (trade)';
    taken.add(id);
    return { ...trade, id };
  });
  return { positions: [...book.positions, ...added] };
}

async function reviewBook(
  runner: JobRunner,
  inputs: ReviewInputs,
  control: Control,
  kept: KeptParts,
): Promise<Review> {
  const { market, dynamics, stresses = [], limits, valueAtRisk, reverse, previous, omitted = [] } = inputs;
  const needsRisk = Boolean(inputs.risk) || limits?.limits.some(({ measure }) => isGreek(measure));
  const parts = [needsRisk, ...stresses, valueAtRisk, reverse, previous, limits].filter(Boolean);
  const next = stages(control, 1 + parts.length);

  const warnings = new Set([...(inputs.warnings ?? []), ...currencyWarnings(inputs)]);
  const warn: Context['warn'] = (more, part) =>
    more
      .filter((text) => !warnings.has(text))
      .forEach((text) => warnings.add(part ? `${part}: ${text}` : text));
  const reuse = kept.reuseFor([market, inputs.book, dynamics], warn);

  const screening = next();
  const { book, values, leftOut, unpriced } = await reuse('values', null, () =>
    screenPositions(runner, { market, book: inputs.book }, screening),
  );
  warn(holdingsOf(market, book).warnings);
  const context: Context = { runner, market, book, leftOut, dynamics, warn };

  function part<Own, Value>(
    name: string,
    own: Own,
    work: (context: Context, own: Own, control: Control) => Promise<Value>,
  ): Promise<Value> {
    const stage = next();
    return reuse(name, own, (warn) => work({ ...context, warn }, own, stage));
  }

  const risk = needsRisk
    ? await part('risk', null, (context, _, stage) => reviewRisk(context, stage))
    : undefined;
  const sets = stresses.map(({ name, scenarios }) => ({
    name,
    scenarios: scenariosFor(scenarios, underlyingsOf(book)),
  }));
  const stressed: NamedStress[] = [];
  for (const { name, scenarios } of sets) {
    const report = await part('stress', scenarios, (_context, scenarios, stage) =>
      runStress(runner, { market, book, scenarios, dynamics }, stage),
    );
    warn(report.warnings, `Stress "${name}"`);
    stressed.push({ name, listed: scenarios.scenarios?.length ?? 0, ...report });
  }
  const found = {
    risk,
    stresses: stressed,
    valueAtRisk: valueAtRisk && (await part('value at risk', valueAtRisk, reviewValueAtRisk)),
  };
  const explain =
    previous &&
    (await part('explain', previous, (context, day, stage) => reviewExplain(context, day, values, stage)));
  const moves = reverse && (await part('reverse', reverse, reviewReverse));
  const checks = limits && (await reviewLimits(context, reuse, inputs, { ...found, sets }, next()));
  return {
    asOf: market.asOf,
    currency: market.fx?.currency,
    complete:
      unpriced.length + omitted.length === 0 &&
      !explain?.unpriced.length &&
      !checks?.some(({ status }) => status === 'unchecked'),
    unpriced,
    ...(omitted.length > 0 && { omitted }),
    value: sum(values),
    ...found,
    explain,
    reverse: moves,
    limits: checks,
    warnings: [...warnings],
  };
}

/** Works out each part that the inputs ask for, on the positions that can be priced, unless it is `kept`. */
export async function runReview(
  runner: JobRunner,
  given: ReviewInputs,
  control: Control = {},
  kept = new KeptParts(),
): Promise<Review> {
  given.dynamics.forEach((name) => dynamicsNamed(name));
  const inputs = withCurrencies(given);
  if (!inputs.trades) return reviewBook(runner, inputs, control, kept);
  const next = stages(control, 2);
  const before = await reviewBook(runner, inputs, next(), kept);
  const traded = withCurrencies({
    ...inputs,
    book: withTrades(inputs.book, inputs.trades),
    previous: undefined,
  });
  const after = await reviewBook(runner, traded, next(), kept);
  const added = after.warnings.filter((warning) => !before.warnings.includes(warning));
  return {
    ...before,
    complete: before.complete && after.complete,
    after,
    warnings: [...before.warnings, ...added.map((warning) => `With the trades: ${warning}`)],
  };
}

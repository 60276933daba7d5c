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
import { sliceBook } from '../analysis/slice-book.ts';
import type { JobRunner } from '../jobs/jobs.ts';
import { type Context, stages } from './context.ts';
import { reviewExplain } from './explain.ts';
import { reviewLimits } from './limits.ts';
import { reviewReverse, reviewValueAtRisk } from './losses.ts';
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

async function reviewBook(runner: JobRunner, inputs: ReviewInputs, control: Control): Promise<Review> {
  const { market, dynamics, stresses = [], limits, valueAtRisk, reverse, previous } = inputs;
  const needsRisk = Boolean(inputs.risk) || limits?.limits.some(({ measure }) => isGreek(measure));
  const parts = [needsRisk, ...stresses, valueAtRisk, reverse, previous, limits].filter(Boolean);
  const next = stages(control, 1 + parts.length);

  const all = inputs.book.positions;
  const screened = (await runner.run('screenBook', sliceBook({ market, book: inputs.book }), next())).flat();
  const values = screened.flatMap((each) => ('value' in each ? each.value : []));
  const unpriced = screened.flatMap((each, i) =>
    'problem' in each ? { id: all[i].id, reason: each.problem } : [],
  );
  const book = { positions: all.filter((_, i) => 'value' in screened[i]) };
  const warnings = new Set([
    ...(inputs.warnings ?? []),
    ...currencyWarnings(inputs),
    ...holdingsOf(market, book).warnings,
  ]);
  const context: Context = {
    runner,
    market,
    book,
    leftOut: all.filter((_, i) => 'problem' in screened[i]),
    dynamics,
    warn: (more, part) =>
      more
        .filter((text) => !warnings.has(text))
        .forEach((text) => warnings.add(part ? `${part}: ${text}` : text)),
  };

  const risk = needsRisk ? await reviewRisk(context, next()) : undefined;
  const sets = stresses.map(({ name, scenarios }) => ({
    name,
    scenarios: scenariosFor(scenarios, underlyingsOf(book)),
  }));
  const stressed: NamedStress[] = [];
  for (const { name, scenarios } of sets) {
    const report = await runStress(runner, { market, book, scenarios, dynamics }, next());
    context.warn(report.warnings, `Stress "${name}"`);
    stressed.push({ name, listed: scenarios.scenarios?.length ?? 0, ...report });
  }
  const found = {
    risk,
    stresses: stressed,
    valueAtRisk: valueAtRisk && (await reviewValueAtRisk(context, valueAtRisk, next())),
  };
  const explain = previous && (await reviewExplain(context, previous, values, next()));
  return {
    asOf: market.asOf,
    currency: market.fx?.currency,
    complete: unpriced.length === 0 && !explain?.unpriced.length,
    unpriced,
    value: sum(values),
    ...found,
    explain,
    reverse: reverse && (await reviewReverse(context, reverse, next())),
    limits: limits && (await reviewLimits(context, inputs, { ...found, sets }, next())),
    warnings: [...warnings],
  };
}

/** Works out each part that the inputs ask for, on the positions that can be priced. */
export async function runReview(
  runner: JobRunner,
  given: ReviewInputs,
  control: Control = {},
): Promise<Review> {
  given.dynamics.forEach((name) => dynamicsNamed(name));
  const inputs = withCurrencies(given);
  if (!inputs.trades) return reviewBook(runner, inputs, control);
  const next = stages(control, 2);
  const before = await reviewBook(runner, inputs, next());
  const traded = withCurrencies({
    ...inputs,
    book: withTrades(inputs.book, inputs.trades),
    previous: undefined,
  });
  const after = await reviewBook(runner, traded, next());
  const added = after.warnings.filter((warning) => !before.warnings.includes(warning));
  return {
    ...before,
    complete: before.complete && after.complete,
    after,
    warnings: [...before.warnings, ...added.map((warning) => `With the trades: ${warning}`)],
  };
}

import type { Control } from '../../contract/protocol.ts';
import type {
  Causes,
  ExplainedPosition,
  ExplainedTotal,
  PnlExplain,
  ReviewInputs,
} from '../../contract/review.ts';
import { InputError } from '../../engine/input-error.ts';
import { instrumentOf, isOption } from '../../engine/instruments/instrument.ts';
import { age } from '../../engine/instruments/payoff.ts';
import type { Book, Position } from '../../engine/instruments/position.ts';
import { SAME_INSTANT, yearsFrom } from '../../engine/market/dates.ts';
import type { MarketData } from '../../engine/market/market-data.ts';
import { sum } from '../../engine/math/collections.ts';
import { CAUSES, writtenEarlier } from '../../engine/risk/explain-pnl.ts';
import { placeOf } from '../../engine/risk/holdings.ts';
import { listed } from '../../formats/wording.ts';
import { sliceBook } from '../analysis/slice-book.ts';
import type { Context } from './context.ts';

function totalOf(positions: readonly ExplainedPosition[], closing: number): ExplainedTotal {
  const causes = Object.fromEntries(
    CAUSES.map((cause) => [cause, sum(positions.map((each) => each[cause]))]),
  ) as Causes;
  const [opening, pnl] = [sum(positions.map((each) => each.opening)), sum(Object.values(causes))];
  return { opening, ...causes, pnl, trades: closing - opening - pnl, closing };
}

function earlierMarket({ market, warn }: Context, previous: MarketData): MarketData {
  if (yearsFrom(previous.asOf, market.asOf) < 0)
    throw new InputError(
      `The previous market is dated ${previous.asOf}, after today's ${market.asOf}. Swap them.`,
    );
  if (previous.fx && market.fx && previous.fx.currency !== market.fx.currency) {
    throw new InputError(
      `The previous market's rates are in ${previous.fx.currency}, and today's in ${market.fx.currency}. Give both in one currency.`,
    );
  }
  if (!previous.fx && Object.keys(market.fx?.rates ?? {}).length > 0)
    warn(["The previous market has no exchange rates, so today's serve for both days."]);
  return { ...previous, fx: previous.fx ?? market.fx };
}

/** What two closes cannot show of the days between them. */
function blindSpots(previous: MarketData, market: MarketData, { positions }: Book): string[] {
  const years = yearsFrom(previous.asOf, market.asOf);
  const isBetween = (time: number) => time > SAME_INSTANT && time <= years + SAME_INSTANT;
  const settled = positions.filter(({ expiry, settlement }) => {
    const time = expiry === undefined ? 0 : yearsFrom(previous.asOf, expiry, settlement);
    return isBetween(time) && time < years - SAME_INSTANT;
  });
  const paying = positions.filter(
    ({ kind, underlying }) =>
      kind === 'stock' &&
      previous.underlyings[underlying].dividends?.some(({ time }) =>
        isBetween(yearsFrom(previous.asOf, time)),
      ),
  );
  const watching = positions.filter(
    ({ barrier, kind }) => barrier ?? (kind === 'asian' || kind === 'lookback'),
  );
  const about = (some: Book['positions'], fact: string) =>
    some.length > 0 ? [`P&L explain: ${fact}: ${listed(some.map(({ id }) => id))}.`] : [];
  return [
    ...about(settled, "options that expired between the dates are settled at today's spot"),
    ...about(paying, 'shares went ex-dividend, and the cash is left out'),
    ...about(watching, "fixings and barriers between the dates see only today's spot"),
  ];
}

function awaitsBarrier(position: Position, { asOf, underlyings }: MarketData): boolean {
  const aged = age(instrumentOf(position, asOf), 0, underlyings[position.underlying].spot);
  return isOption(aged) && aged.barrier !== undefined;
}

/** Today's book values these as if their barriers had never been reached. */
function forgottenTouches(previous: MarketData, market: MarketData, held: Book, book: Book): string[] {
  const keyOf = ({ id, underlying, barrier }: Position) =>
    JSON.stringify([id, underlying, barrier?.type, barrier?.level, barrier?.lower, barrier?.upper]);
  const reached = new Set(
    held.positions.filter((position) => position.barrier && !awaitsBarrier(position, previous)).map(keyOf),
  );
  return book.positions
    .filter((position) => position.barrier && reached.has(keyOf(position)) && awaitsBarrier(position, market))
    .map(
      (position) =>
        `${placeOf(position)}: its barrier had been reached by ${previous.asOf}, but today's figures take it as untouched. Mark it "touched".`,
    );
}

/** `values` are today's, of the context's book. An underlying with any position unpriced is left out whole. */
export async function reviewExplain(
  context: Context,
  given: NonNullable<ReviewInputs['previous']>,
  values: readonly number[],
  control: Control,
): Promise<PnlExplain> {
  const {
    runner,
    market,
    book,
    leftOut,
    dynamics: [dynamics],
  } = context;
  const previous = earlierMarket(context, given.market);
  const years = yearsFrom(previous.asOf, market.asOf);
  const held = given.book ?? { positions: book.positions.map((position) => writtenEarlier(position, years)) };
  if (!given.book)
    context.warn([
      "P&L explain: no earlier book is given, so today's positions are taken to have been held.",
    ]);

  const results = (
    await runner.run('explainPnl', sliceBook({ previous, market, book: held, dynamics }), control)
  ).flat();
  const faults = held.positions.flatMap((position, i) => {
    const result = results[i];
    return 'problem' in result ? { position, reason: result.problem } : [];
  });
  const blocked = new Set(
    [...leftOut, ...faults.map(({ position }) => position)].map(({ underlying }) => underlying),
  );
  if (blocked.size > 0)
    context.warn([
      `P&L explain leaves out all of ${listed([...blocked])}, where a position has no price on one of the days.`,
    ]);
  const positions = results.flatMap((result) =>
    'problem' in result || blocked.has(result.underlying) ? [] : result,
  );
  const explained = { positions: held.positions.filter(({ underlying }) => !blocked.has(underlying)) };
  context.warn([
    ...forgottenTouches(previous, market, explained, book),
    ...blindSpots(previous, market, explained),
  ]);

  const opened = Map.groupBy(positions, ({ underlying }) => underlying);
  const closed = Map.groupBy(values, (_, i) => book.positions[i].underlying);
  const underlyings = [...new Set([...opened.keys(), ...closed.keys()])]
    .filter((name) => !blocked.has(name))
    .map((name) => ({ underlying: name, ...totalOf(opened.get(name) ?? [], sum(closed.get(name) ?? [])) }));
  return {
    from: previous.asOf,
    dynamics,
    total: totalOf(positions, sum(underlyings.map(({ closing }) => closing))),
    underlyings,
    positions,
    unpriced: faults.map(({ position, reason }) => ({ id: position.id, reason })),
  };
}

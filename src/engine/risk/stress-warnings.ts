import { isOption } from '../instruments/instrument.ts';
import { DAYS_PER_YEAR } from '../market/dates.ts';
import { LEAST_VOL } from '../surface/surface.ts';
import type { Holding } from './holdings.ts';
import type { StressCell } from './results.ts';
import { DEEPEST_FALL, moveOf } from './scenario.ts';

function unpaidDividends(holdings: readonly Holding[], cells: readonly StressCell[]): string[] {
  const years = cells.reduce((longest, { days }) => Math.max(longest, days), 0) / DAYS_PER_YEAR;
  const stocks = holdings.filter(
    ({ instrument, underlying }) =>
      instrument.kind === 'stock' && underlying.carry.dividendsUntil(years).length > 0,
  );
  return [...new Set(stocks.map(({ position }) => position.underlying))].map(
    (name) =>
      `${name} goes ex-dividend within a scenario. Its spot is taken as given, and the stock's P&L leaves out the cash.`,
  );
}

/** A misspelt name would leave an underlying with the general shock, unseen. */
function unmatchedNames(holdings: readonly Holding[], cells: readonly StressCell[]): string[] {
  const held = [...new Set(holdings.map(({ position }) => position.underlying))];
  const named = new Set(cells.flatMap(({ betas, underlyings }) => Object.keys({ ...betas, ...underlyings })));
  const withBetas = cells.filter(({ betas }) => betas);
  const about = (names: readonly string[], sentence: (list: string) => string) =>
    names.length > 0 ? [sentence(names.join(', '))] : [];
  return [
    ...about(
      [...named].filter((name) => !held.includes(name)),
      (list) => `The scenarios name ${list}, on which no position is priced.`,
    ),
    ...about(
      held.filter((name) => withBetas.length > 0 && !named.has(name)),
      (list) => `No beta is given for ${list}, so 1 is assumed.`,
    ),
    ...about(
      held.filter((name) => withBetas.some((cell) => moveOf(cell, name).spot === DEEPEST_FALL)),
      (list) => `A beta would take ${list} to zero or below, so the fall is held at ${-100 * DEEPEST_FALL}%.`,
    ),
  ];
}

/** No local volatility reproduces such a surface, and meshes converge on it too slowly to know their error. */
function exoticsOnArbitrage(holdings: readonly Holding[], cells: readonly StressCell[]): string[] {
  const flagged = new Set(
    cells.flatMap(({ arbitrage = [] }) => arbitrage.map(({ underlying }) => underlying)),
  );
  const exotics = holdings.filter(
    ({ instrument, position }) =>
      isOption(instrument) && (instrument.barrier ?? instrument.path) && flagged.has(position.underlying),
  );
  const names = [...new Set(exotics.map(({ position }) => position.underlying))].join(', ');
  return names
    ? [
        `In the cells with arbitrage, barriers, Asians and lookbacks on ${names} can miss the tolerance several times over without a warning of their own.`,
      ]
    : [];
}

/** What a reader must know before trusting the cells. */
export function stressWarnings(holdings: readonly Holding[], cells: readonly StressCell[]): string[] {
  const about = (marked: readonly StressCell[], fact: string): string[] =>
    marked.length === 0
      ? []
      : [
          `In ${marked.length} of ${cells.length} cells ${fact}; the first is "${marked[0].scenario}" under ${marked[0].dynamics}.`,
        ];
  return [
    ...about(
      cells.filter((cell) => cell.floored),
      `a volatility was shocked to zero or below, and floored at ${100 * LEAST_VOL}%`,
    ),
    ...about(
      cells.filter((cell) => cell.arbitrage),
      'the shocked surface admits arbitrage',
    ),
    ...exoticsOnArbitrage(holdings, cells),
    ...unpaidDividends(holdings, cells),
    ...unmatchedNames(holdings, cells),
  ];
}

/** A line for every position would bury the other warnings. */
const MOST_NAMED = 5;

export function errorWarnings(errors: readonly (readonly [place: string, error: number])[]): string[] {
  const largest = [...Map.groupBy(errors, ([place]) => place)]
    .map(([place, own]) => ({ place, error: Math.max(...own.map(([, error]) => error)) }))
    .sort((a, b) => b.error - a.error);
  const upTo = (error: number): string =>
    `an estimated error of up to ${Number(error.toPrecision(2))} a unit`;
  const named = largest.splice(0, largest.length > MOST_NAMED + 1 ? MOST_NAMED : largest.length);
  return [
    ...named.map(
      ({ place, error }) => `${place}: in some cells its price misses the tolerance, with ${upTo(error)}.`,
    ),
    ...largest
      .slice(0, 1)
      .map(({ error }) => `${largest.length} more positions miss it, with ${upTo(error)}.`),
  ];
}

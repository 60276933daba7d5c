import { isOption } from '../instruments/instrument.ts';
import { SAME_INSTANT } from '../market/dates.ts';
import { sortedDistinct, sum } from '../math/collections.ts';
import { clamp } from '../math/interpolation.ts';
import { regimeOf } from '../methods/listed/regime.ts';
import { withCurrencies } from './currencies.ts';
import { type Holding, holdingsOf } from './holdings.ts';
import type { StressRequest } from './results.ts';
import { batchKey, type Cell } from './revalue.ts';
import { cellsOf, type StressPart } from './stress-part.ts';

export interface StressPlan {
  /** With its currencies settled. */
  readonly request: StressRequest;
  readonly holdings: readonly Holding[];
  readonly warnings: readonly string[];
  readonly parts: readonly StressPart[];
}

/** All that a plan needs of a market and a book, whatever the scenarios. */
export interface SortedBook extends Pick<StressRequest, 'market' | 'book'> {
  readonly holdings: readonly Holding[];
  readonly warnings: readonly string[];
  readonly underlyings: readonly {
    readonly name: string;
    readonly checked: readonly number[];
    /** The holdings that are priced together. */
    readonly batches: readonly (readonly Holding[])[];
    readonly exotics: readonly Holding[];
  }[];
}

/** For a caller that keeps positions' lines from one run to the next. */
export interface Reuse {
  /** The ids of the positions whose lines it has. */
  readonly known: ReadonlySet<string>;
  /** The positions that get lines of their own. */
  readonly itemised: 'all' | 'exotics';
}

/** In microseconds, roughly: long enough to be worth sending, and short enough to show progress. */
const PART_COST = { least: 20_000, most: 80_000 };
/** With this many, no process idles for long while another finishes. */
const ENOUGH_PARTS = 8;
/** Exotics share each cell's local volatility, so they stay together and the cells are split instead. */
const EXOTIC_PART = { holdings: 128, fewestCells: 8, mostCells: 24 };
const CHECK_PART = { fewestCells: 220, mostCells: 1000 };
const MOST_CHECKED_EXPIRIES = 16;

/** Holdings that are priced together, and the rough cost of each. */
interface Batch {
  readonly holdings: readonly Holding[];
  readonly cost: number;
}

function costOf({ instrument, underlying }: Holding, cells: number): number {
  if (!isOption(instrument)) return 0.1 * cells;
  const regime = regimeOf(underlying.carry, instrument).kind;
  return regime === 'pde' ? 1000 + 0.1 * cells : 10 + 0.05 * cells;
}

/** An even number of parts suits two processes, and none is so small that sending it costs as much. */
function partCostOf(batches: readonly Batch[]): number {
  const total = sum(batches.map(({ holdings, cost }) => holdings.length * cost));
  const count = clamp(2 * Math.round(total / PART_COST.least / 2), 1, ENOUGH_PARTS);
  return Math.min(total / count, PART_COST.most);
}

/** Ranges that cover `count` things, `size` at a time. */
function ranges(count: number, size: number): [number, number][] {
  return Array.from({ length: Math.ceil(count / size) }, (_, i) => [
    i * size,
    Math.min((i + 1) * size, count),
  ]);
}

/** Cells of one spot share their moved smile, so a range ends where spot changes, if it can. */
function cellRanges(
  cells: readonly Cell[],
  { fewestCells, mostCells }: typeof CHECK_PART,
): [number, number][] {
  const starts = [0];
  cells.forEach(({ shock }, i) => {
    const size = i - starts[starts.length - 1];
    if (size >= mostCells || (size >= fewestCells && shock.spot !== cells[i - 1].shock.spot)) starts.push(i);
  });
  return starts.map((start, i) => [start, starts[i + 1] ?? cells.length]);
}

function checkedExpiries(holdings: readonly Holding[]): number[] {
  const distinct = new Set<number>();
  for (const { instrument } of holdings) if (isOption(instrument)) distinct.add(instrument.expiry);
  const expiries = sortedDistinct(distinct, SAME_INSTANT);
  const stride = Math.ceil(expiries.length / MOST_CHECKED_EXPIRIES);
  return expiries.filter((_, i) => i % stride === 0 || i === expiries.length - 1);
}

/** Keeps the options that share a table together, unless they are more than a few parts' worth. */
function shares(batches: readonly Batch[], partCost: number): Holding[][] {
  const parts: Holding[][] = [];
  let room = 0;
  for (const { holdings, cost } of batches) {
    const whole = holdings.length * cost < 4 * partCost;
    holdings.forEach((holding, i) => {
      if (room <= 0 && (i === 0 || !whole)) {
        parts.push([]);
        room = partCost;
      }
      parts[parts.length - 1].push(holding);
      room -= cost;
    });
  }
  return parts;
}

/** Settles the currencies too. */
export function sortBook(request: StressRequest): SortedBook {
  const { market, book } = withCurrencies(request);
  const { holdings, warnings } = holdingsOf(market, book);
  const underlyings = [...Map.groupBy(holdings, ({ position }) => position.underlying)].map(
    ([name, held]) => {
      const groups = Map.groupBy(
        held,
        (holding) => batchKey(holding) ?? (isOption(holding.instrument) ? 'exotic' : 'linear'),
      );
      const exotics = groups.get('exotic') ?? [];
      groups.delete('exotic');
      return { name, checked: checkedExpiries(held), batches: [...groups.values()], exotics };
    },
  );
  return { market, book, holdings, warnings, underlyings };
}

/** Splits the work in a way that does not depend on who runs it, so that results do not. */
export function planStress(given: StressRequest, sorted = sortBook(given), reuse?: Reuse): StressPlan {
  const { holdings, warnings } = sorted;
  const request = { ...given, market: sorted.market, book: sorted.book };
  const cells = cellsOf(request);
  const isDue = ({ position }: Holding): boolean => !reuse?.known.has(position.id);
  const underlyings = sorted.underlyings.map(({ batches, exotics, ...rest }) => ({
    ...rest,
    exotics: exotics.filter(isDue),
    batches: batches
      .map((batch) => batch.filter(isDue))
      .filter((due) => due.length > 0)
      .map((due): Batch => ({ holdings: due, cost: costOf(due[0], cells.length) })),
  }));
  const partCost = partCostOf(underlyings.flatMap(({ batches }) => batches));
  const checkRanges = request.checkArbitrage === false ? [] : cellRanges(cells, CHECK_PART);
  const exoticRanges = cellRanges(cells, EXOTIC_PART);
  const parts = underlyings.flatMap(({ name, checked, batches, exotics }): StressPart[] => {
    const market = { ...request.market, underlyings: { [name]: request.market.underlyings[name] } };
    const partOf = (share: readonly Holding[], range: StressPart['cells'], itemised = false): StressPart => ({
      request: { ...request, market, book: { positions: share.map(({ position }) => position) } },
      cells: range,
      itemised,
    });
    return [
      ...shares(batches, partCost).map((share) =>
        partOf(share, [0, cells.length], reuse?.itemised === 'all'),
      ),
      ...checkRanges.map((range) => ({ ...partOf([], range), checked })),
      ...ranges(exotics.length, EXOTIC_PART.holdings).flatMap((share) =>
        exoticRanges.map((range) => partOf(exotics.slice(...share), range, reuse !== undefined)),
      ),
    ];
  });
  // In this order the cells are completed from first to last.
  return { request, holdings, warnings, parts: parts.sort((a, b) => a.cells[0] - b.cells[0]) };
}

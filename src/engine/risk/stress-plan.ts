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

/** For a caller that keeps positions' lines from one run to the next. */
export interface Reuse {
  /** The ids of the positions whose lines it has. */
  readonly known: ReadonlySet<string>;
  /** The positions that get lines of their own. */
  readonly itemised: 'all' | 'exotics';
}

/** In microseconds, roughly: long enough to be worth sending, and short enough to show progress. */
const PART_COST = { least: 20_000, most: 80_000 };
/** Fewer would leave a process idle while another finishes. */
const FEWEST_PARTS = 8;
/** Exotics share each cell's local volatility, so they stay together and the cells are split instead. */
const EXOTIC_PART = { holdings: 128, fewestCells: 8, mostCells: 24 };
const CHECK_PART = { fewestCells: 220, mostCells: 1000 };
const MOST_CHECKED_EXPIRIES = 16;

function costOf({ instrument, underlying }: Holding, cells: number): number {
  if (!isOption(instrument)) return 0.1 * cells;
  const regime = regimeOf(underlying.carry, instrument).kind;
  return regime === 'pde' ? 1000 + 0.1 * cells : 10 + 0.05 * cells;
}

function isExotic(holding: Holding): boolean {
  return isOption(holding.instrument) && batchKey(holding) === undefined;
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
  const options = holdings.map(({ instrument }) => instrument).filter(isOption);
  const expiries = sortedDistinct(
    options.map(({ expiry }) => expiry),
    SAME_INSTANT,
  );
  const stride = Math.ceil(expiries.length / MOST_CHECKED_EXPIRIES);
  return expiries.filter((_, i) => i % stride === 0 || i === expiries.length - 1);
}

/** Keeps the options that share a table together, unless they are more than a part's worth. */
function shares(holdings: readonly Holding[], cells: number, partCost: number): Holding[][] {
  const parts: Holding[][] = [];
  let room = 0;
  for (const [key, batch] of Map.groupBy(holdings, batchKey)) {
    const costs = batch.map((holding) => costOf(holding, cells));
    const whole = key !== undefined && sum(costs) < 4 * partCost;
    batch.forEach((holding, i) => {
      if (room <= 0 && (i === 0 || !whole)) {
        parts.push([]);
        room = partCost;
      }
      parts[parts.length - 1].push(holding);
      room -= costs[i];
    });
  }
  return parts;
}

/** Splits the work in a way that does not depend on who runs it, so that results do not. */
export function planStress(given: StressRequest, reuse?: Reuse): StressPlan {
  const request = withCurrencies(given);
  const { holdings, warnings } = holdingsOf(request.market, request.book);
  const cells = cellsOf(request);
  const isNew = ({ position }: Holding): boolean => !reuse?.known.has(position.id);
  const cost = sum(holdings.filter(isNew).map((holding) => costOf(holding, cells.length)));
  const partCost = Math.min(
    cost / clamp(2 * Math.round(cost / PART_COST.least / 2), 1, FEWEST_PARTS),
    PART_COST.most,
  );
  const parts = [...Map.groupBy(holdings, ({ position }) => position.underlying)].flatMap(
    ([name, held]): StressPart[] => {
      const market = { ...request.market, underlyings: { [name]: request.market.underlyings[name] } };
      const requestFor = (share: readonly Holding[]): StressRequest => ({
        ...request,
        market,
        book: { positions: share.map(({ position }) => position) },
      });
      const kinds = Map.groupBy(held.filter(isNew), isExotic);
      const [plain, exotics] = [kinds.get(false) ?? [], kinds.get(true) ?? []];
      const checked = checkedExpiries(held);
      return [
        ...shares(plain, cells.length, partCost).map((share) => ({
          request: requestFor(share),
          cells: [0, cells.length] as const,
          itemised: reuse?.itemised === 'all',
        })),
        ...(request.checkArbitrage === false ? [] : cellRanges(cells, CHECK_PART)).map((range) => ({
          request: requestFor([]),
          cells: range,
          checked,
        })),
        ...ranges(exotics.length, EXOTIC_PART.holdings).flatMap((share) =>
          cellRanges(cells, EXOTIC_PART).map((range) => ({
            request: requestFor(exotics.slice(...share)),
            cells: range,
            itemised: !!reuse,
          })),
        ),
      ];
    },
  );
  // In this order the cells are completed from first to last.
  return { request, holdings, warnings, parts: parts.sort((a, b) => a.cells[0] - b.cells[0]) };
}

import { isOption } from '../instruments/instrument.ts';
import { SAME_INSTANT } from '../market/dates.ts';
import { sortedDistinct, sum } from '../math/collections.ts';
import { regimeOf } from '../methods/listed/regime.ts';
import type { Holding } from './holdings.ts';
import type { StressRequest } from './results.ts';
import { batchKey, type Cell } from './revalue.ts';

/** A share of a stress run that one process can do alone. */
export interface StressPart {
  /** Holds only the part's own positions, and their underlying. */
  readonly request: StressRequest;
  /** The cells that this part prices, from the first up to the second; all of them if absent. */
  readonly cells?: readonly [number, number];
  /** The surface whose shocked forms this part checks for arbitrage. */
  readonly checks?: { readonly underlying: string; readonly expiries: readonly number[] };
}

/** In microseconds, roughly: long enough to be worth sending, and short enough to show progress. */
const PART_COST = 40_000;
/** Exotics share each cell's local volatility, so they stay together and the cells are split instead. */
const EXOTIC_PART = { holdings: 128, fewestCells: 8, mostCells: 24 };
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
function cellRanges(cells: readonly Cell[]): [number, number][] {
  const starts = [0];
  cells.forEach(({ shock }, i) => {
    const size = i - starts[starts.length - 1];
    const { fewestCells, mostCells } = EXOTIC_PART;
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
function shares(holdings: readonly Holding[], cells: number): Holding[][] {
  const parts: Holding[][] = [];
  let room = 0;
  for (const [key, batch] of Map.groupBy(holdings, batchKey)) {
    const costs = batch.map((holding) => costOf(holding, cells));
    const whole = key !== undefined && sum(costs) < 4 * PART_COST;
    batch.forEach((holding, i) => {
      if (room <= 0 && (i === 0 || !whole)) {
        parts.push([]);
        room = PART_COST;
      }
      parts[parts.length - 1].push(holding);
      room -= costs[i];
    });
  }
  return parts;
}

/** The parts that touch every cell come first, so that the exotics' parts then complete the cells in order. */
export function planParts(
  request: StressRequest,
  holdings: readonly Holding[],
  cells: readonly Cell[],
): StressPart[] {
  const spans = cellRanges(cells);
  const parts = [...Map.groupBy(holdings, ({ position }) => position.underlying)].flatMap(
    ([name, held]): StressPart[] => {
      const market = { ...request.market, underlyings: { [name]: request.market.underlyings[name] } };
      const requestFor = (share: readonly Holding[]): StressRequest => ({
        ...request,
        market,
        book: { positions: share.map(({ position }) => position) },
      });
      const checks = { underlying: name, expiries: checkedExpiries(held) };
      const exotics = held.filter(isExotic);
      const plain = held.filter((holding) => !isExotic(holding));
      return [
        ...(request.checkArbitrage === false ? [] : [{ request: requestFor([]), checks }]),
        ...shares(plain, cells.length).map((share) => ({ request: requestFor(share) })),
        ...ranges(exotics.length, EXOTIC_PART.holdings).flatMap((share) =>
          spans.map((span) => ({ request: requestFor(exotics.slice(...share)), cells: span })),
        ),
      ];
    },
  );
  return parts.sort((a, b) => (a.cells?.[0] ?? -1) - (b.cells?.[0] ?? -1));
}

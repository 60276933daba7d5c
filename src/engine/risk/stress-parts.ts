import { isOption } from '../instruments/instrument.ts';
import { SAME_INSTANT } from '../market/dates.ts';
import { sortedDistinct, sum } from '../math/collections.ts';
import { regimeOf } from '../methods/listed/regime.ts';
import type { Holding } from './holdings.ts';
import type { StressRequest } from './results.ts';
import { batchKey } from './revalue.ts';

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
const EXOTIC_PART = { holdings: 128, cells: 16 };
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

export function planParts(request: StressRequest, holdings: readonly Holding[], cells: number): StressPart[] {
  return [...Map.groupBy(holdings, ({ position }) => position.underlying)].flatMap(([name, held]) => {
    const market = { ...request.market, underlyings: { [name]: request.market.underlyings[name] } };
    const requestFor = (share: readonly Holding[]): StressRequest => ({
      ...request,
      market,
      book: { positions: share.map(({ position }) => position) },
    });
    const exotics = held.filter(isExotic);
    const parts = [
      ...shares(
        held.filter((holding) => !isExotic(holding)),
        cells,
      ).map((share) => ({ request: requestFor(share) })),
      ...ranges(exotics.length, EXOTIC_PART.holdings).flatMap((share) =>
        ranges(cells, EXOTIC_PART.cells).map((range) => ({
          request: requestFor(exotics.slice(...share)),
          cells: range,
        })),
      ),
    ];
    if (request.checkArbitrage === false) return parts;
    return [
      { request: requestFor([]), checks: { underlying: name, expiries: checkedExpiries(held) } },
      ...parts,
    ];
  });
}

import { DEFAULT_DYNAMICS, dynamicsNamed } from '../dynamics/dynamics.ts';
import { within } from '../input-error.ts';
import { isOption } from '../instruments/instrument.ts';
import { sum } from '../math/collections.ts';
import { auto } from '../methods/auto.ts';
import { loadUnderlying } from '../surface/load-underlying.ts';
import { type Holding, holdingsOf, placeOf } from './holdings.ts';
import { priceBook } from './price-book.ts';
import type { StressCell, StressRequest } from './results.ts';
import { type Cell, revalue } from './revalue.ts';
import { DEFAULT_SCENARIOS, expandShocks, moveOf, NO_SHOCK } from './scenario.ts';
import { arbitrageByCell } from './stress-arbitrage.ts';

/** A share of a stress run that one process can do alone. */
export interface StressPart {
  /** Holds only the part's own positions, and their underlying. */
  readonly request: StressRequest;
  /** From the first cell up to the second. */
  readonly cells: readonly [number, number];
  /** Gives each position a line of its own. */
  readonly itemised?: boolean;
  /** The expiries at which the shocked surfaces are searched for arbitrage. */
  readonly checked?: readonly number[];
}

/** What one position, or several on one underlying, add to a run of cells. */
export interface StressLine {
  /** Present where the line is one position's. */
  readonly id?: string;
  readonly underlying: string;
  readonly firstCell: number;
  readonly pnl: Float64Array;
  readonly floored: Uint8Array;
  /** The positions whose price missed the tolerance in some cell, each with its largest error. */
  readonly excessErrors: [place: string, error: number][];
  /** Of a position's lines, the one with the first cell answers for today. */
  readonly today?: {
    readonly value: number;
    /** By dynamics, where a charge needs it. */
    readonly cashDeltas?: readonly number[];
    readonly warnings: readonly string[];
  };
}

export interface StressPartResult {
  readonly lines: readonly StressLine[];
  readonly arbitrage: readonly {
    readonly cell: number;
    readonly found: NonNullable<StressCell['arbitrage']>;
  }[];
}

/** Every scenario under the first dynamics, then under the second, and so on. */
export function cellsOf({
  scenarios = DEFAULT_SCENARIOS,
  dynamics = DEFAULT_DYNAMICS,
}: StressRequest): Cell[] {
  const shocks = expandShocks(scenarios);
  return dynamics
    .map((name) => dynamicsNamed(name))
    .flatMap((rule) => shocks.map((shock) => ({ dynamics: rule, shock })));
}

function cashDeltas(
  { market, dynamics = DEFAULT_DYNAMICS }: StressRequest,
  holdings: readonly Holding[],
): number[] {
  const book = { positions: holdings.map(({ position }) => position) };
  return dynamics.map((name) => {
    const { positions } = priceBook({ market, book, dynamics: name });
    return sum(holdings.map(({ units, underlying }, i) => units * underlying.spot * positions[i].delta));
  });
}

/** By the method of `priceBook`, so that the two agree exactly, and not by the cells' shortcuts. */
function standingToday(request: StressRequest, holdings: readonly Holding[]): StressLine['today'] {
  const warnings: string[] = [];
  const values = holdings.map(({ position, instrument, underlying, units }) => {
    if (!isOption(instrument))
      return units * (instrument.kind === 'cash' ? instrument.amount : underlying.spot);
    const valuation = within(placeOf(position), () =>
      auto.value(instrument, underlying, { dynamics: dynamicsNamed() }),
    );
    warnings.push(...(valuation.warnings ?? []).map((warning) => `${placeOf(position)}: ${warning}`));
    return units * valuation.price;
  });
  return {
    value: sum(values),
    warnings,
    ...(request.scenarios?.charge?.netOfDelta && { cashDeltas: cashDeltas(request, holdings) }),
  };
}

function linesOf(
  { request, cells: [firstCell], itemised }: StressPart,
  underlying: string,
  cells: readonly Cell[],
): StressLine[] {
  const { holdings } = holdingsOf(request.market, request.book);
  const lineFor = (own: readonly Holding[]): StressLine => ({
    ...(itemised && { id: own[0].position.id }),
    underlying,
    firstCell,
    pnl: new Float64Array(cells.length),
    floored: new Uint8Array(cells.length),
    excessErrors: [],
    ...(firstCell === 0 && { today: standingToday(request, own) }),
  });
  const lines = itemised ? holdings.map((holding) => lineFor([holding])) : [lineFor(holdings)];
  const places = new Map(itemised ? holdings.map((holding, i) => [holding, i]) : []);
  // Today is priced the same way as the cells, so that no shock gives exactly no P&L.
  const today = { dynamics: dynamicsNamed(), shock: NO_SHOCK };
  revalue(holdings, [...cells, today], (holding, prices, held, excessError) => {
    const { pnl, floored, excessErrors } = lines[places.get(holding) ?? 0];
    const [units, base] = [holding.units, prices[pnl.length]];
    for (let cell = 0; cell < pnl.length; cell++) {
      pnl[cell] += units * (prices[cell] - base);
      floored[cell] |= held[cell];
    }
    if (excessError > 0) excessErrors.push([placeOf(holding.position), excessError]);
  });
  return lines;
}

export function runStressPart(part: StressPart): StressPartResult {
  const { request, checked } = part;
  const [underlying] = Object.keys(request.market.underlyings);
  const cells = cellsOf(request).slice(...part.cells);
  if (!checked) return { lines: linesOf(part, underlying, cells), arbitrage: [] };
  const own = cells.map(({ dynamics, shock }) => ({ dynamics, shock: moveOf(shock, underlying) }));
  const arbitrage = arbitrageByCell(loadUnderlying(request.market, underlying), checked, own).flatMap(
    (found, i) =>
      found.length > 0
        ? [{ cell: part.cells[0] + i, found: found.map((each) => ({ ...each, underlying })) }]
        : [],
  );
  return { lines: [], arbitrage };
}

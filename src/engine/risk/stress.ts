import { DEFAULT_DYNAMICS, dynamicsNamed } from '../dynamics/dynamics.ts';
import { within } from '../input-error.ts';
import { isOption } from '../instruments/instrument.ts';
import { loadUnderlying } from '../surface/load-underlying.ts';
import { sum } from '../math/collections.ts';
import { auto } from '../methods/auto.ts';
import { chargeOf } from './charge.ts';
import { currencyWarnings, withCurrencies } from './currencies.ts';
import { type Holding, holdingsOf, placeOf } from './holdings.ts';
import { priceBook } from './price-book.ts';
import type { Charge, StressCell, StressRequest, StressResult } from './results.ts';
import { type Cell, revalue } from './revalue.ts';
import { DEFAULT_SCENARIOS, expandScenarios, moveOf, NO_SHOCK, type Scenario } from './scenario.ts';
import { arbitrageByCell } from './stress-arbitrage.ts';
import { planParts, type StressPart } from './stress-parts.ts';
import { errorWarnings, stressWarnings } from './stress-warnings.ts';

export type { StressPart };

/** What one part adds to each cell. */
export interface StressPartResult {
  readonly underlying: string;
  /** By dynamics, where a charge needs it. */
  readonly cashDeltas?: readonly number[];
  readonly value: number;
  readonly pnl: readonly number[];
  readonly flooredCells: readonly number[];
  /** The positions whose price missed the tolerance in some cell, each with its largest error. */
  readonly excessErrors: readonly (readonly [string, number])[];
  readonly arbitrage: readonly {
    readonly cell: number;
    readonly found: NonNullable<StressCell['arbitrage']>;
  }[];
  readonly warnings: readonly string[];
}

function cellsOf(request: StressRequest): (Cell & { name: string; shock: Scenario })[] {
  const scenarios = expandScenarios(request.scenarios ?? DEFAULT_SCENARIOS);
  return (request.dynamics ?? DEFAULT_DYNAMICS).flatMap((name) => {
    const dynamics = dynamicsNamed(name);
    return scenarios.map((shock) => ({ name, dynamics, shock }));
  });
}

/** Splits the work in a way that depends only on the request, so results do not depend on who runs it. */
export function planStress(given: StressRequest): StressPart[] {
  const request = withCurrencies(given);
  return planParts(request, holdingsOf(request.market, request.book).holdings, cellsOf(request));
}

function valueToday({ position, instrument, underlying, units }: Holding, warnings: string[]): number {
  if (!isOption(instrument))
    return units * (instrument.kind === 'cash' ? instrument.amount : underlying.spot);
  const valuation = within(placeOf(position), () =>
    auto.value(instrument, underlying, { dynamics: dynamicsNamed() }),
  );
  warnings.push(...(valuation.warnings ?? []).map((warning) => `${placeOf(position)}: ${warning}`));
  return units * valuation.price;
}

function checkSurfaces(
  { request, checks }: StressPart,
  cells: readonly Cell[],
): StressPartResult['arbitrage'] {
  if (!checks) return [];
  const { underlying, expiries } = checks;
  const own = cells.map(({ dynamics, shock }) => ({ dynamics, shock: moveOf(shock, underlying) }));
  return arbitrageByCell(loadUnderlying(request.market, underlying), expiries, own).flatMap((found, cell) =>
    found.length > 0 ? [{ cell, found: found.map((each) => ({ ...each, underlying })) }] : [],
  );
}

function cashDeltas(
  { market, book, dynamics = DEFAULT_DYNAMICS }: StressRequest,
  holdings: readonly Holding[],
): number[] {
  return dynamics.map((name) => {
    const { positions } = priceBook({ market, book, dynamics: name });
    return sum(holdings.map(({ units, underlying }, i) => units * underlying.spot * positions[i].delta));
  });
}

export function runStressPart(part: StressPart): StressPartResult {
  const { holdings } = holdingsOf(part.request.market, part.request.book);
  const cells = cellsOf(part.request);
  const pnl = new Float64Array(cells.length);
  const anyFloored = new Uint8Array(cells.length);
  // Today is priced the same way as the cells, so that no shock gives exactly no P&L.
  const today = { dynamics: dynamicsNamed(), shock: NO_SHOCK };
  const [first, end] = part.cells ?? [0, cells.length];
  const excessErrors: [string, number][] = [];
  revalue(
    holdings,
    [...cells.slice(first, end), today],
    ({ position, units }, prices, floored, excessError) => {
      const base = prices[end - first];
      for (let cell = first; cell < end; cell++) {
        pnl[cell] += units * (prices[cell - first] - base);
        anyFloored[cell] |= floored[cell - first];
      }
      if (excessError > 0) excessErrors.push([placeOf(position), excessError]);
    },
  );
  // Of the parts that hold a position, the one with the first cell answers for today.
  const valued = first === 0 ? holdings : [];
  const warnings: string[] = [];
  return {
    underlying: Object.keys(part.request.market.underlyings)[0],
    ...(part.request.scenarios?.charge?.netOfDelta &&
      first === 0 && { cashDeltas: cashDeltas(part.request, holdings) }),
    value: sum(valued.map((holding) => valueToday(holding, warnings))),
    excessErrors,
    pnl: [...pnl],
    flooredCells: [...cells.keys()].filter((cell) => anyFloored[cell]),
    arbitrage: checkSurfaces(part, cells),
    warnings,
  };
}

function chargesOf(
  { scenarios: set, dynamics = DEFAULT_DYNAMICS }: StressRequest,
  holdings: readonly Holding[],
  parts: readonly StressPartResult[],
): Charge[] | undefined {
  const rule = set?.charge;
  if (!rule) return undefined;
  const scenarios = expandScenarios(set);
  const held = Map.groupBy(holdings, ({ position }) => position.underlying);
  return dynamics.map((name, column) => {
    const outcomes = [...Map.groupBy(parts, ({ underlying }) => underlying)].map(([underlying, own]) => ({
      underlying,
      holdings: held.get(underlying) ?? [],
      pnl: scenarios.map((_, i) => sum(own.map(({ pnl }) => pnl[column * scenarios.length + i]))),
      cashDelta: sum(own.map((part) => part.cashDeltas?.[column] ?? 0)),
    }));
    return chargeOf(name, outcomes, scenarios, rule);
  });
}

/** `parts` are in the order of the plan. */
export function mergeStress(given: StressRequest, parts: readonly StressPartResult[]): StressResult {
  const request = withCurrencies(given);
  const floored = new Set(parts.flatMap(({ flooredCells }) => flooredCells));
  const arbitrage = Map.groupBy(
    parts.flatMap((part) => part.arbitrage),
    ({ cell }) => cell,
  );
  const results = cellsOf(request).map(({ name: dynamics, shock: { name, ...shock } }, cell): StressCell => {
    const found = arbitrage.get(cell)?.flatMap((each) => each.found);
    return {
      dynamics,
      scenario: name,
      ...shock,
      pnl: parts.reduce((total, { pnl }) => total + pnl[cell], 0),
      ...(found && { arbitrage: found }),
      ...(floored.has(cell) && { floored: true }),
    };
  });
  const { holdings, warnings } = holdingsOf(request.market, request.book);
  const charges = chargesOf(request, holdings, parts);
  return {
    value: sum(parts.map(({ value }) => value)),
    results,
    ...(charges && { charges }),
    warnings: [
      ...warnings,
      ...currencyWarnings(request),
      ...parts.flatMap((part) => part.warnings),
      ...errorWarnings(parts.flatMap((part) => part.excessErrors)),
      ...(request.scenarios?.notes ?? []),
      ...stressWarnings(holdings, results),
    ],
  };
}

export function stressBook(request: StressRequest): StressResult {
  return mergeStress(request, planStress(request).map(runStressPart));
}

import type { Dynamics } from '../dynamics/rule.ts';
import { isListed, isOption, type Option } from '../instruments/instrument.ts';
import { payoff } from '../instruments/payoff.ts';
import { scratch, withScratch } from '../kernels/kernels.ts';
import { DAYS_PER_YEAR, SAME_INSTANT } from '../market/dates.ts';
import type { Underlying } from '../market/underlying.ts';
import { listedPrices } from '../methods/listed/listed-prices.ts';
import type { Holding } from './holdings.ts';
import { revalueUnlisted } from './revalue-unlisted.ts';
import { moveOf, type Scenario } from './scenario.ts';
import { movedMarket, shapeAt, shareShape, shiftedVol, volFloor, volShift } from './shocked-market.ts';

/** A shock, and the rule by which the smile answers it. */
export interface Cell {
  readonly dynamics: Dynamics;
  readonly shock: Omit<Scenario, 'name'>;
}

/**
 * One holding's prices, by cell, which last only for the call. `floored` is 1 where its volatility was held at the floor. `excessError` is
 * the largest estimated error among those above the tolerance, or 0.
 */
export type Visit = (
  holding: Holding,
  prices: Float64Array,
  floored: Uint8Array,
  excessError: number,
) => void;

/** Bounds the memory of one batch, and keeps it near the processor's cache. */
const MOST_PRICES = 1 << 15;

/** Cells that share their date and rates, and so a carry. Those of one `moves` entry share a smile too. */
interface Horizon {
  readonly years: number;
  readonly rate: number;
  readonly cells: number[];
  readonly moves: { readonly market: Underlying; readonly slots: number[] }[];
  /** By slot: 0 where the shock's shape across strikes is that of the move's slot before. */
  readonly newShapes: Uint8Array;
}

function horizonsOf(today: Underlying, cells: readonly Cell[]): Horizon[] {
  const alike = Map.groupBy(cells.keys(), (i) => `${cells[i].shock.days} ${cells[i].shock.rate}`);
  return [...alike.values()].map((members) => {
    const { days, rate } = cells[members[0]].shock;
    const markets = members.map((i) => movedMarket(today, cells[i].dynamics, cells[i].shock));
    const moves = [...Map.groupBy(members.keys(), (slot) => markets[slot])].map(([market, slots]) => ({
      market,
      slots,
    }));
    const newShapes = new Uint8Array(members.length);
    const shockAt = (slot: number): Cell['shock'] => cells[members[slot]].shock;
    for (const { slots } of moves)
      slots.forEach(
        (slot, i) => (newShapes[slot] = Number(i === 0 || !shareShape(shockAt(slot), shockAt(slots[i - 1])))),
      );
    return { years: days / DAYS_PER_YEAR, rate, cells: members, moves, newShapes };
  });
}

/** Prices options that differ only in strike, in every cell of a horizon. Results go by option, then cell. */
function priceHorizon(
  options: readonly Option[],
  today: Underlying,
  cells: readonly Cell[],
  horizon: Horizon,
  prices: Float64Array,
  floored: Uint8Array,
  missesByStrike: Map<number, number>,
): void {
  const expiry = options[0].expiry - horizon.years;
  const width = horizon.cells.length;
  const [spots, strikes, vols] = Array.from({ length: 3 }, () => scratch(options.length * width));
  const expired = expiry <= SAME_INSTANT;
  const shocks = expired ? [] : horizon.cells.map((cell) => cells[cell].shock);
  const shifts = shocks.map((shock) => volShift(shock, today.spot * (1 + shock.spot), expiry));
  const smiles = expired ? [] : horizon.moves.map(({ market }) => market.surface.smile(expiry));
  options.forEach((option, row) => {
    const { strike } = option;
    strikes.fill(strike, row * width, (row + 1) * width);
    horizon.moves.forEach(({ market: { spot }, slots }, move) => {
      if (expired) {
        for (const slot of slots) prices[row * cells.length + horizon.cells[slot]] = payoff(option, spot);
        return;
      }
      const before = smiles[move](strike);
      const floor = volFloor(before);
      let shaped = 0;
      for (const slot of slots) {
        if (horizon.newShapes[slot]) shaped = shapeAt(shifts[slot], strike);
        const vol = shiftedVol(shifts[slot], shaped, before);
        if (vol === floor && vol < before) floored[row * cells.length + horizon.cells[slot]] = 1;
        spots[row * width + slot] = spot;
        vols[row * width + slot] = vol;
      }
    });
  });
  if (expired) return;
  const batch = listedPrices(
    today.carry.moved(horizon.years, horizon.rate),
    { ...options[0], expiry },
    spots,
    strikes,
    vols,
    {
      into: scratch(spots.length),
      onMiss: (strike, error) => missesByStrike.set(strike, Math.max(error, missesByStrike.get(strike) ?? 0)),
    },
  );
  for (let row = 0; row < options.length; row++) {
    for (let slot = 0; slot < width; slot++)
      prices[row * cells.length + horizon.cells[slot]] = batch[row * width + slot];
  }
}

function revalueBatch(
  batch: readonly Holding[],
  cells: readonly Cell[],
  horizons: readonly Horizon[],
  visit: Visit,
): void {
  const options = batch.map(({ instrument }) => instrument).filter(isOption);
  const prices = scratch(batch.length * cells.length);
  const floored = new Uint8Array(prices.length);
  const misses = new Map<number, number>();
  for (const horizon of horizons)
    withScratch(() => priceHorizon(options, batch[0].underlying, cells, horizon, prices, floored, misses));
  batch.forEach((holding, row) => {
    const [start, end] = [row * cells.length, (row + 1) * cells.length];
    visit(
      holding,
      prices.subarray(start, end),
      floored.subarray(start, end),
      misses.get(options[row].strike) ?? 0,
    );
  });
}

function revalueListed(
  holdings: readonly Holding[],
  cells: readonly Cell[],
  horizons: readonly Horizon[],
  visit: Visit,
): void {
  const size = Math.max(Math.floor(MOST_PRICES / cells.length), 1);
  for (let first = 0; first < holdings.length; first += size)
    withScratch(() => revalueBatch(holdings.slice(first, first + size), cells, horizons, visit));
}

/** The holdings that are priced in one batch have the same key. Those priced alone have none. */
export function batchKey({ position, instrument }: Holding): string | undefined {
  if (!isOption(instrument) || !isListed(instrument)) return undefined;
  return `${instrument.expiry} ${instrument.sign} ${instrument.exercise} ${position.underlying}`;
}

/** Prices every holding in every cell. A price depends on neither the other holdings nor the other cells. */
export function revalue(holdings: readonly Holding[], allCells: readonly Cell[], visit: Visit): void {
  for (const [today, held] of Map.groupBy(holdings, ({ underlying }) => underlying)) {
    const name = held[0].position.underlying;
    const cells = allCells.map(({ dynamics, shock }) => ({ dynamics, shock: moveOf(shock, name) }));
    let horizons: Horizon[] | undefined;
    for (const [key, batch] of Map.groupBy(held, batchKey)) {
      if (key === undefined) revalueUnlisted(batch, cells, visit);
      else revalueListed(batch, cells, (horizons ??= horizonsOf(today, cells)), visit);
    }
  }
}

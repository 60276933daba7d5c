import type { Dynamics } from '../dynamics/rule.ts';
import { isListed, isOption, type Option } from '../instruments/instrument.ts';
import { payoff } from '../instruments/payoff.ts';
import { uncleared, withScratch } from '../kernels/kernels.ts';
import { DAYS_PER_YEAR, SAME_INSTANT } from '../market/dates.ts';
import type { Underlying } from '../market/underlying.ts';
import { listedPrices } from '../methods/listed/listed-prices.ts';
import { lookUpVols } from '../surface/look-up.ts';
import type { Surface } from '../surface/surface.ts';
import type { Holding } from './holdings.ts';
import { revalueUnlisted } from './revalue-unlisted.ts';
import { moveOf, type Scenario } from './scenario.ts';
import {
  movedMarket,
  shareShape,
  shiftedVol,
  volFloor,
  volLevel,
  volScale,
  volShape,
} from './shocked-market.ts';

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

/** Neighbouring slots of a horizon that share a moved smile, and their shocks' shape across strikes. */
interface Run {
  /** Its place among the horizon's. */
  readonly surface: number;
  readonly first: number;
  readonly end: number;
}

/** Cells that share their date and rates, and so a carry. */
interface Horizon {
  readonly years: number;
  readonly rate: number;
  /** By slot, rising. */
  readonly cells: Int32Array;
  readonly shocks: readonly Cell['shock'][];
  readonly spots: Float64Array;
  readonly surfaces: readonly Surface[];
  readonly runs: readonly Run[];
}

function horizonsOf(today: Underlying, cells: readonly Cell[]): Horizon[] {
  const alike = Map.groupBy(cells.keys(), (i) => `${cells[i].shock.days} ${cells[i].shock.rate}`);
  return [...alike.values()].map((members) => {
    const { days, rate } = cells[members[0]].shock;
    const shocks = members.map((cell) => cells[cell].shock);
    const markets = members.map((cell) => movedMarket(today, cells[cell].dynamics, cells[cell].shock));
    const firsts = [...members.keys()].filter(
      (i) => i === 0 || markets[i] !== markets[i - 1] || !shareShape(shocks[i], shocks[i - 1]),
    );
    const surfaces = [...new Set(markets.map(({ surface }) => surface))];
    const places = new Map(surfaces.map((surface, i) => [surface, i]));
    return {
      years: days / DAYS_PER_YEAR,
      rate,
      cells: new Int32Array(members),
      shocks,
      spots: new Float64Array(markets.map(({ spot }) => spot)),
      surfaces,
      runs: firsts.map((first, i) => ({
        surface: places.get(markets[first].surface) ?? 0,
        first,
        end: firsts[i + 1] ?? members.length,
      })),
    };
  });
}

/** The shocked volatilities by option, then slot, in scratch memory. It marks `floored`, by option, then cell. */
function shockedVols(
  strikes: readonly number[],
  expiry: number,
  { cells, shocks, spots, surfaces, runs }: Horizon,
  floored: Uint8Array,
): Float64Array {
  const [width, allCells] = [cells.length, floored.length / strikes.length];
  const vols = uncleared(strikes.length * width);
  const [unshocked, shaped] = [uncleared(surfaces.length * strikes.length), uncleared(strikes.length)];
  lookUpVols(surfaces, expiry, strikes, unshocked);
  for (const { surface, first, end } of runs) {
    const shape = volShape(shocks[first], spots[first], expiry);
    for (let row = 0; row < strikes.length; row++) shaped[row] = shape ? shape(strikes[row]) : 0;
    for (let slot = first; slot < end; slot++) {
      const scale = volScale(shocks[slot], expiry);
      const level = volLevel(shocks[slot], expiry);
      for (let row = 0; row < strikes.length; row++) {
        const before = unshocked[surface * strikes.length + row];
        const vol = shiftedVol(scale, level, shaped[row], before);
        if (vol < before && vol === volFloor(before)) floored[row * allCells + cells[slot]] = 1;
        vols[row * width + slot] = vol;
      }
    }
  }
  return vols;
}

/** Prices options that differ only in strike, in every cell of a horizon. Results go by option, then slot. */
function priceHorizon(
  options: readonly Option[],
  today: Underlying,
  horizon: Horizon,
  floored: Uint8Array,
  missesByStrike: Map<number, number>,
): Float64Array {
  const expiry = options[0].expiry - horizon.years;
  const width = horizon.cells.length;
  const [spots, strikes, into] = Array.from({ length: 3 }, () => uncleared(options.length * width));
  options.forEach(({ strike }, row) => {
    spots.set(horizon.spots, row * width);
    strikes.fill(strike, row * width, (row + 1) * width);
  });
  if (expiry <= SAME_INSTANT) return spots.map((spot, i) => payoff(options[Math.floor(i / width)], spot));
  const vols = shockedVols(
    options.map(({ strike }) => strike),
    expiry,
    horizon,
    floored,
  );
  const carry = today.carry.moved(horizon.years, horizon.rate);
  return listedPrices(carry, { ...options[0], expiry }, spots, strikes, vols, {
    into,
    onMiss: (strike, error) => missesByStrike.set(strike, Math.max(error, missesByStrike.get(strike) ?? 0)),
  });
}

/** Copies a horizon's prices from their slots to their cells. */
function spread(bySlot: Float64Array, cells: Int32Array, rows: number, byCell: Float64Array): void {
  const [width, allCells] = [cells.length, byCell.length / rows];
  const unbroken = cells[width - 1] - cells[0] === width - 1;
  for (let row = 0; row < rows; row++) {
    const own = bySlot.subarray(row * width, (row + 1) * width);
    if (unbroken) byCell.set(own, row * allCells + cells[0]);
    else for (let slot = 0; slot < width; slot++) byCell[row * allCells + cells[slot]] = own[slot];
  }
}

function revalueBatch(
  batch: readonly Holding[],
  cells: readonly Cell[],
  horizons: readonly Horizon[],
  visit: Visit,
): void {
  const options = batch.map(({ instrument }) => instrument).filter(isOption);
  const prices = uncleared(batch.length * cells.length);
  const floored = new Uint8Array(prices.length);
  const misses = new Map<number, number>();
  for (const horizon of horizons)
    withScratch(() => {
      const bySlot = priceHorizon(options, batch[0].underlying, horizon, floored, misses);
      spread(bySlot, horizon.cells, batch.length, prices);
    });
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

import type { Option } from '../../instruments/instrument.ts';
import type { Underlying } from '../../market/underlying.ts';
import type { Columns } from './columns.ts';
import type { Schedule } from './schedule.ts';
import type { Walls } from './walls.ts';

/** One time step. A dividend or a date of the contract can fall only at its ends. */
export interface Step {
  readonly start: number;
  readonly end: number;
  /** The rising spots from which it starts, after any dividend. */
  readonly from: Float64Array;
  /** Those at which it ends, before any dividend. The next step need not start from the same. */
  readonly to: Float64Array;
  /** Turns values at `to`, which it may overwrite, into values at `from` that are not below `floors`. */
  rollBack(values: Float64Array, walls: Walls, floors?: Float64Array): Float64Array;
}

/** By how much a lattice misprices the call and the digital of one strike that expire with it. */
export type Misfit = (strike: number) => { readonly call: number; readonly digital: number };

/** Nodes and the moves between them, for one market. Every tree and fitted lattice is one. */
export interface Lattice {
  readonly steps: readonly Step[];
  /** Present if it is fitted to calls. */
  readonly misfit?: Misfit;
  readonly warnings?: readonly string[];
}

export interface Resolution {
  readonly steps: number;
  /** Cuts each of those steps into so many, and brings the nodes closer to match. */
  readonly multiple: number;
}

/** `everywhere` asks for true local volatility even where spot is too unlikely to be for a fit to tell. */
export type LatticeBuilder = (underlying: Underlying, schedule: Schedule, everywhere: boolean) => Lattice;

/** What sets one lattice method apart from the others. */
export interface Scheme {
  readonly description: string;
  /** The error falls as this power of the number of steps. */
  readonly order: 1 | 2;
  /** Whether it has nodes enough for a narrow double barrier however few its steps. */
  readonly stretches?: boolean;
  /** Lays out the nodes for this option and market. The builder keeps to them if either moves a little. */
  plan(option: Option, underlying: Underlying, schedule: Schedule, resolution: Resolution): LatticeBuilder;
  /** Present if it can price Asians and lookbacks. */
  planColumns?(
    option: Option,
    underlying: Underlying,
    resolution: Resolution,
  ): (aged: Option, market: Underlying) => Columns;
}

export function scaled(levels: Float64Array, scale: number): Float64Array {
  const nodes = new Float64Array(levels.length);
  for (let i = 0; i < nodes.length; i++) nodes[i] = levels[i] * scale;
  return nodes;
}

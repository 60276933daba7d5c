import type { Right } from '../../engine/instruments/position.ts';
import type { Captions } from '../table/captions.ts';
import type { Notation, Place } from '../table/notation.ts';
import type { Cell } from '../values/cell.ts';

export interface PlacedCell extends Place {
  readonly cell: Cell;
}

/** One volatility and its two labels, as they are written. */
export interface VolPoint {
  readonly expiry: PlacedCell;
  readonly strike: PlacedCell;
  readonly vol: PlacedCell;
  readonly right?: Right;
}

/** What a matrix and a list of volatilities have in common. Gaps are left out. */
export interface VolPoints {
  readonly points: readonly VolPoint[];
  readonly notation: Notation;
  readonly captions: Captions;
  /** The words that describe each axis, which may give its unit. */
  readonly expiryHeading: string;
  readonly strikeHeading: string;
  /** What the rows themselves say. */
  readonly stated?: { readonly underlying?: string; readonly date?: string; readonly spot?: number };
  readonly warnings: readonly string[];
}

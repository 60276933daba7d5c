import { kernels, scratch } from '../../kernels/kernels.ts';
import { PutBoundary, stiffness } from './put-boundary.ts';
import type { UnitPut } from './regime.ts';

const ROW_STEP = 0.125;
const COLUMNS = 40;
/** Beyond this the premium falls too steeply from the boundary for the table's columns. */
const STIFFEST = 2.5;
const LARGEST_DEVIATION = 3;
const ROW_ERROR = 1e-6;

/**
 * Early-exercise premiums of one expiry, by volatility and moneyness. Rows stand at fixed volatilities and
 * are solved when first needed, so a price does not depend on what was priced before it.
 */
export class PremiumTable {
  /** The volatilities that the table serves. */
  readonly lowestVol: number;
  readonly highestVol: number;
  readonly #put: UnitPut;
  readonly #rows = new Map<number, Float64Array | undefined>();

  constructor(put: UnitPut) {
    this.#put = put;
    this.lowestVol = Math.max(stiffness(put, STIFFEST), 0.005);
    this.highestVol = LARGEST_DEVIATION / Math.sqrt(put.expiry);
  }

  /**
   * Adds the premiums to European `prices`; all the arrays are scratch. A put passes spots as `assets` and
   * strikes as `cash`, and a call the other way round. A price near a row that failed becomes NaN.
   */
  addTo(
    prices: Float64Array,
    assets: Float64Array,
    cash: Float64Array,
    vols: Float64Array,
    [least, most]: number[],
  ): void {
    const firstRow = Math.floor(Math.log(least) / ROW_STEP) - 1;
    const rows = Math.floor(Math.log(most) / ROW_STEP) + 3 - firstRow;
    const table = scratch(rows * (COLUMNS + 1));
    for (let row = 0; row < rows; row++) {
      const values = this.#row(firstRow + row);
      if (values) table.set(values, row * (COLUMNS + 1));
      else table.fill(NaN, row * (COLUMNS + 1), (row + 1) * (COLUMNS + 1));
    }
    const rootTime = Math.sqrt(this.#put.expiry);
    kernels.addPremiums(
      prices.length,
      assets.byteOffset,
      cash.byteOffset,
      vols.byteOffset,
      rootTime,
      table.byteOffset,
      rows,
      COLUMNS,
      firstRow,
      ROW_STEP,
      prices.byteOffset,
    );
  }

  #row(index: number): Float64Array | undefined {
    if (!this.#rows.has(index)) this.#rows.set(index, this.#solveRow(Math.exp(index * ROW_STEP)));
    return this.#rows.get(index);
  }

  #solveRow(vol: number): Float64Array | undefined {
    const boundary = PutBoundary.within(this.#put, vol, ROW_ERROR)?.boundary;
    if (!boundary) return undefined;
    const deviation = vol * Math.sqrt(this.#put.expiry);
    // The last column is infinitely far from the boundary, where there is no premium.
    const points = new Float64Array(COLUMNS - 1);
    for (let i = 0; i < points.length; i++)
      points[i] = boundary.logLevel + (2 * deviation * i) / (COLUMNS - 1 - i);
    const row = new Float64Array(COLUMNS + 1);
    row[0] = boundary.logLevel;
    row.set(boundary.premiums(points), 1);
    return row;
  }
}

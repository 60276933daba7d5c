import { scratchCopy, withScratch } from '../kernels/kernels.ts';
import {
  applyToRow,
  type Stretch,
  takeExponentials,
  takeLogs,
  takeSplineValues,
  withRows,
} from '../kernels/rows.ts';
import type { Underlying } from '../market/underlying.ts';
import { bSplineValue } from '../math/b-spline.ts';
import { clamp } from '../math/interpolation.ts';
import { RecentCache } from '../recent-cache.ts';
import { positionOf } from '../surface/spline/knots.ts';
import { breaksAfter, type Smile } from '../surface/surface.ts';
import { ForwardSmiles, SmileMesh } from './forward-smiles.ts';
import type { Dynamics } from './rule.ts';

// The forward equation gives the smiles that local volatility implies from the new spot and date. The same
// solve from today's spot should give today's smiles back. For a small move its miss is taken off, so that
// volatilities change by a small amount; a large move has another miss, so there the correction fades out.
// So does the detail of today's smile between the nodes, which after a large move would be noise in the density.

/** Beyond the strikes that a solve can resolve, each node carries on this share of the last change. */
const FADE = 0.7;
/** From here on, what is left of the correction is below rounding. */
const FARTHEST = 6;

/** Fills the NaNs at both ends of `row`, levelling off. */
function extended(row: Float64Array, fade: number): Float64Array {
  const first = row.findIndex(Number.isFinite);
  const last = row.findLastIndex(Number.isFinite);
  if (last - first < 1) return row.fill(0);
  for (let i = first - 1; i >= 0; i--) row[i] = row[i + 1] + fade * (row[i + 1] - row[i + 2]);
  for (let i = last + 1; i < row.length; i++) row[i] = row[i - 1] + fade * (row[i - 1] - row[i - 2]);
  return row;
}

interface BaselineRow {
  readonly logVols: Float64Array;
  readonly misses: Float64Array;
  readonly atm: number;
}

/** Today's solve on the mesh of one horizon, which all spots share. */
class Baseline {
  readonly mesh: SmileMesh;
  readonly #today: Underlying;
  readonly #smiles: ForwardSmiles;
  readonly #rows: BaselineRow[] = [];

  constructor(today: Underlying, elapsed: number) {
    this.#today = today;
    this.mesh = new SmileMesh(today, elapsed);
    this.#smiles = new ForwardSmiles(today, this.mesh, today.spot, 0);
  }

  /** Today's smile by log moneyness, in which paid dividends are added back. */
  smile(years: number): Smile {
    const { spot, carry, surface } = this.#today;
    const smile = surface.smile(years);
    const [grown, drag] = [spot * carry.growth(years), carry.dividendDrag(years)];
    const strikeAt = (ratio: number): number => Math.max(ratio * grown - drag, 1e-3 * ratio * grown);
    return withRows(
      (ratio) => smile(strikeAt(ratio)),
      (row) => {
        for (let i = 0; i < row.length; i++) row[i] = strikeAt(row[i]);
        applyToRow(smile, row);
      },
    );
  }

  /** The log of today's volatilities at a row of the mesh, and what the solve misses them by. */
  row(row: number): BaselineRow {
    if (this.#rows[row]) return this.#rows[row];
    const smile = this.smile(this.mesh.timeAt(row));
    const logVols = this.mesh.levels.map((ratio) => Math.log(smile(ratio)));
    const misses = this.#smiles.logVols(row).map((logVol, i) => logVol - logVols[i]);
    return (this.#rows[row] = { logVols, misses: extended(misses, 0), atm: smile(1) });
  }
}

const baselines = new WeakMap<Underlying, RecentCache<number, Baseline>>();

function baselineOf(today: Underlying, elapsed: number): Baseline {
  const cache = baselines.get(today) ?? new RecentCache<number, Baseline>(8);
  baselines.set(today, cache);
  return cache.obtain(elapsed, () => new Baseline(today, elapsed));
}

/** Total variances at one row of the mesh, before and after the move. */
type Variances = readonly [before: Float64Array, after: Float64Array];

/**
 * B-spline coefficients, to fourth order, of the log of the new volatility less `kept` times the log of today's,
 * `share` of the way to `late`. That is at `years`.
 */
function logChanges(
  early: Variances,
  late: Variances,
  share: number,
  years: number,
  kept: number,
): Float64Array {
  const logVariances = (side: 0 | 1): Float64Array => {
    const [from, to] = [early[side], late[side]];
    const row = new Float64Array(from.length);
    for (let i = 0; i < row.length; i++) row[i] = (from[i] + share * (to[i] - from[i])) / years;
    takeLogs(row);
    return row;
  };
  const [values, before] = [logVariances(1), kept > 0 ? logVariances(0) : undefined];
  for (let i = 0; i < values.length; i++) values[i] = (values[i] - (before ? kept * before[i] : 0)) / 2;
  const coefficients = values.slice();
  for (let i = 1; i < values.length - 1; i++)
    coefficients[i] -= (values[i - 1] - 2 * values[i] + values[i + 1]) / 6;
  return coefficients;
}

/** `unmoved` to the power of `kept`, times the exponential of a spline. Both are by (strike + drag) / grown. */
function changedSmile(
  unmoved: Smile,
  kept: number,
  stretch: Stretch,
  changes: Float64Array,
  grown: number,
  drag: number,
): Smile {
  const volAt = (strike: number): number => {
    const ratio = (strike + drag) / grown;
    const detail = kept && kept * Math.log(unmoved(ratio));
    return Math.exp(detail + bSplineValue(changes, positionOf(stretch, Math.log(ratio))));
  };
  return withRows(volAt, (row) =>
    withScratch(() => {
      for (let i = 0; i < row.length; i++) row[i] = (row[i] + drag) / grown;
      const details = kept > 0 ? applyToRow(unmoved, scratchCopy(row)) : undefined;
      takeLogs(row);
      takeSplineValues(stretch, changes, row);
      if (details) {
        takeLogs(details);
        for (let i = 0; i < row.length; i++) row[i] += kept * details[i];
      }
      takeExponentials(row);
    }),
  );
}

export const localVolDynamics: Dynamics = {
  name: 'local-vol',
  label: 'Local volatility',
  description: "Today's local volatility stays as it is, and the smile is what it implies from the new spot.",
  move(today, spot, elapsed) {
    const baseline = baselineOf(today, elapsed);
    const { mesh } = baseline;
    const smiles = new ForwardSmiles(today, mesh, spot, elapsed);
    const carry = today.carry.moved(elapsed);
    const rows: Variances[] = [];
    const nearness = (years: number, atm: number): number => {
      const farness = (4 * ((Math.log(spot / today.spot) / atm) ** 2 + elapsed)) / years;
      return farness < FARTHEST ? Math.exp(-farness * farness) : 0;
    };
    const variancesAt = (row: number): Variances => {
      if (rows[row]) return rows[row];
      const years = mesh.timeAt(row);
      const { logVols, misses, atm } = baseline.row(row);
      const correction = nearness(years, atm);
      const changes = extended(
        smiles.logVols(row).map((logVol, i) => logVol - logVols[i] - correction * misses[i]),
        FADE,
      );
      const before = logVols.map((logVol) => Math.exp(2 * logVol) * years);
      return (rows[row] = [before, before.map((variance, i) => variance * Math.exp(2 * changes[i]))]);
    };
    const smileAt = (years: number): Smile => {
      const row = mesh.rowAfter(years);
      const [start, end] = [mesh.timeAt(row - 1), mesh.timeAt(row)];
      const share = clamp((years - start) / (end - start), 0, 1);
      const unmoved = baseline.smile(years);
      const kept = nearness(years, unmoved(1));
      const time = start + share * (end - start);
      const changes = logChanges(variancesAt(row - 1), variancesAt(row), share, time, kept);
      return changedSmile(
        unmoved,
        kept,
        mesh.stretch,
        changes,
        spot * carry.growth(years),
        carry.dividendDrag(years),
      );
    };
    // Every volatility shock asks again for the same expiries.
    const recent = new RecentCache<number, Smile>(128);
    return {
      origin: { underlying: today, elapsed },
      breaks: breaksAfter(today.surface, elapsed),
      smile: (years) => recent.obtain(years, () => smileAt(years)),
    };
  },
};

import type { Underlying } from '../market/underlying.ts';
import { bSplineValue } from '../math/b-spline.ts';
import { RecentCache } from '../math/collections.ts';
import { clamp } from '../math/interpolation.ts';
import { breaksAfter, type Smile } from '../surface/surface.ts';
import { ForwardSmiles, SmileMesh } from './forward-smiles.ts';
import type { Dynamics } from './rule.ts';

// The forward equation gives the smiles that local volatility implies from the new spot and date. The same
// solve from today's spot should give today's smiles back; what it misses by is taken off, so that the
// mesh's error cancels and a small move changes volatilities by a small amount.

/** Beyond the strikes that a solve can resolve, each node carries on this share of the last change. */
const FADE = 0.7;

/** Fills the NaNs at both ends of `row`, levelling off. */
function extended(row: Float64Array, fade: number): Float64Array {
  const first = row.findIndex(Number.isFinite);
  const last = row.findLastIndex(Number.isFinite);
  if (last - first < 1) return row.fill(0);
  for (let i = first - 1; i >= 0; i--) row[i] = row[i + 1] + fade * (row[i + 1] - row[i + 2]);
  for (let i = last + 1; i < row.length; i++) row[i] = row[i - 1] + fade * (row[i - 1] - row[i - 2]);
  return row;
}

/** Today's solve on the mesh of one horizon, which all spots share. */
class Baseline {
  readonly mesh: SmileMesh;
  readonly #today: Underlying;
  readonly #smiles: ForwardSmiles;
  readonly #offsets: Float64Array[] = [];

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
    return (ratio) => smile(Math.max(ratio * grown - drag, 1e-3 * ratio * grown));
  }

  /** The log of today's volatilities at a row of the mesh, as the solve sees them. */
  logVols(row: number): Float64Array {
    if (this.#offsets[row]) return this.#offsets[row];
    const smile = this.smile(this.mesh.timeAt(row));
    const exact = this.mesh.levels.map((ratio) => Math.log(smile(ratio)));
    const misses = extended(
      this.#smiles.logVols(row).map((logVol, i) => logVol - exact[i]),
      0,
    );
    return (this.#offsets[row] = exact.map((logVol, i) => logVol + misses[i]));
  }
}

const baselines = new WeakMap<Underlying, RecentCache<number, Baseline>>();

function baselineOf(today: Underlying, elapsed: number): Baseline {
  const cache = baselines.get(today) ?? new RecentCache<number, Baseline>(8);
  baselines.set(today, cache);
  return cache.obtain(elapsed, () => new Baseline(today, elapsed));
}

/** The B-spline coefficients whose curve passes through `values`, to fourth order. */
function splineThrough(values: Float64Array): Float64Array {
  return values.map(
    (value, i) => value - ((values[i - 1] ?? value) - 2 * value + (values[i + 1] ?? value)) / 6,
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
    const rows: Float64Array[] = [];
    const logRatios = (row: number): Float64Array => {
      if (rows[row]) return rows[row];
      const before = baseline.logVols(row);
      const changes = smiles.logVols(row).map((logVol, i) => logVol - before[i]);
      return (rows[row] = splineThrough(extended(changes, FADE)));
    };
    return {
      origin: { underlying: today, elapsed },
      breaks: breaksAfter(today.surface, elapsed),
      smile(years) {
        const row = mesh.rowAfter(years);
        const [start, end] = [mesh.timeAt(row - 1), mesh.timeAt(row)];
        const share = clamp((years - start) / (end - start), 0, 1);
        const [early, late] = [logRatios(row - 1), logRatios(row)];
        const unmoved = baseline.smile(years);
        const [grown, drag] = [spot * carry.growth(years), carry.dividendDrag(years)];
        return (strike) => {
          const ratio = (strike + drag) / grown;
          const position = mesh.positionOf(ratio);
          const logRatio = (1 - share) * bSplineValue(early, position) + share * bSplineValue(late, position);
          return unmoved(ratio) * Math.exp(logRatio);
        };
      },
    };
  },
};

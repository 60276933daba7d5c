import { InputError } from '../../input-error.ts';
import type { ThinPlateData } from '../../market/market-data.ts';
import { atmDeviation, type Underlying } from '../../market/underlying.ts';
import { evenlySpaced, leastBy, median, sortedDistinct, sum } from '../../math/collections.ts';
import { clamp } from '../../math/interpolation.ts';
import { arbitrageMap } from '../../surface/surface-shape.ts';
import { plateAcross, plateAlong, plateKernel, thinPlateSurface } from '../../surface/thin-plate.ts';
import {
  centralVariance,
  halfSpread,
  midVariance,
  type ListedPoint,
  type Slice,
} from '../../surface/variance-quotes.ts';
import type { InYears } from '../../surface/variance-surface.ts';
import { dot, solveSymmetric } from './least-squares.ts';
import type { Model } from './model.ts';

/** The solve is cubic in the centres, and every volatility that is asked for sums over them all. */
const MOST_CENTRES = 500;
/** From all but exact to all but a plane. */
const SMOOTHINGS = evenlySpaced(-9, 0, 19).map((power) => 10 ** power);

interface Centre {
  readonly x: number;
  readonly y: number;
  readonly height: number;
  /** Its share of the smoothing: a wide quote gives way more. */
  readonly slack: number;
}

interface Attempt {
  readonly thinPlate: InYears<ThinPlateData>;
  readonly faults: number;
}

/** The quotes nearest to `count` places spread evenly across the plate. */
function chooseCentres({ years, quotes }: Slice<ListedPoint>, unitVol: number, count: number): Centre[] {
  const xs = quotes.map(({ moneyness }) => plateAcross(moneyness, unitVol * Math.sqrt(years)));
  const nearest = (x: number): number => leastBy([...xs.keys()], (j) => Math.abs(xs[j] - x));
  const spread =
    xs.length <= count ? xs.map(nearest) : evenlySpaced(xs[0], xs[xs.length - 1], count).map(nearest);
  const pinned = [...quotes.keys()].filter((j) => quotes[j].pinned);
  return sortedDistinct([...spread, ...pinned]).map((j) => ({
    x: xs[j],
    y: plateAlong(years),
    height: Math.log(quotes[j].vol),
    slack: quotes[j].pinned ? 0 : halfSpread(quotes[j]) / midVariance(quotes[j]),
  }));
}

/** Orthonormal columns that span the planes over the centres, each with the plane that it is. */
function planeBasis(centres: readonly Centre[]): { column: number[]; plane: number[] }[] {
  const basis: { column: number[]; plane: number[] }[] = [];
  [centres.map(() => 1), centres.map(({ x }) => x), centres.map(({ y }) => y)].forEach((column, term) => {
    let plane = [0, 0, 0].with(term, 1);
    for (const earlier of basis) {
      const overlap = dot(column, earlier.column);
      column = column.map((value, i) => value - overlap * earlier.column[i]);
      plane = plane.map((value, i) => value - overlap * earlier.plane[i]);
    }
    const length = Math.sqrt(dot(column, column));
    // With one expiry, or one strike, the centres lie on a line and a plane has fewer terms.
    if (length > 1e-6)
      basis.push({
        column: column.map((value) => value / length),
        plane: plane.map((value) => value / length),
      });
  });
  return basis;
}

/** Van der Kamp's (2.31). The system is positive definite on the loads that no plane sees, so it is projected there. */
function bendPlate(
  centres: readonly Centre[],
  smoothing: number,
): { loads: number[]; plane: number[] } | undefined {
  const basis = planeBasis(centres);
  const usualSlack = median(centres.map(({ slack }) => slack)) || 1;
  const stiffness = centres.map((a, i) =>
    centres.map((b, j) =>
      i === j
        ? (centres.length * smoothing * a.slack) / usualSlack
        : plateKernel((a.x - b.x) ** 2 + (a.y - b.y) ** 2),
    ),
  );
  const project = (values: number[]): number[] =>
    basis.reduce((rest, { column }) => {
      const overlap = dot(rest, column);
      return rest.map((value, i) => value - overlap * column[i]);
    }, values);
  const half = stiffness.map(project);
  const projected = half.map((_, j) => project(half.map((row) => row[j])));
  const heights = centres.map(({ height }) => height);
  const loads = solveSymmetric(
    (i, j) => basis.reduce((entry, { column }) => entry + column[i] * column[j], projected[i][j]),
    project(heights),
  );
  if (!loads) return undefined;
  const rest = heights.map((height, i) => height - dot(stiffness[i], loads));
  const plane = [0, 1, 2].map((term) =>
    basis.reduce((total, each) => total + dot(rest, each.column) * each.plane[term], 0),
  );
  return { loads: [...loads], plane };
}

/** The places where local variance is not positive, among the quoted strikes that are not too remote. */
function countFaults(underlying: Underlying, slices: readonly Slice<ListedPoint>[]): number {
  return sum(
    slices.map(({ years, quotes }, i) => {
      const forward = underlying.carry.forward(underlying.spot, years);
      const reach = Math.exp(4 * atmDeviation(underlying, years));
      const [low, high] = [quotes[0], quotes[quotes.length - 1]].map(({ strike }) =>
        clamp(strike, forward / reach, forward * reach),
      );
      const since = i > 0 ? slices[i - 1].years : years / 2;
      return arbitrageMap(underlying, evenlySpaced(low, high, 50), [since, years])[0].filter(Boolean).length;
    }),
  );
}

export const thinPlateModel: Model = {
  name: 'thin-plate',
  label: 'Thin-plate spline',
  description: "Van der Kamp's spline, smoothed just enough for local variance to be positive.",
  fit({ slices, spot, carry }) {
    const expiries = slices.map(({ years }) => years);
    const unitVol = median(slices.map((slice) => Math.sqrt(centralVariance(slice) / slice.years)));
    const rows = slices.map((slice) =>
      chooseCentres(slice, unitVol, Math.max(Math.floor(MOST_CENTRES / slices.length), 3)),
    );
    const centres = rows.map((row) => row.map(({ x }) => x));

    const attempt = (smoothing: number): Attempt | undefined => {
      const plate = bendPlate(rows.flat(), smoothing);
      if (!plate) return undefined;
      const loads = rows.map((row) => plate.loads.splice(0, row.length));
      const thinPlate = { expiries, unitVol, smoothing, plane: plate.plane, centres, loads };
      return {
        thinPlate,
        faults: countFaults({ spot, carry, surface: thinPlateSurface(thinPlate, spot, carry) }, slices),
      };
    };

    // More smoothing nearly always means less arbitrage, so the least that suffices is found by bisection.
    let best: Attempt | undefined;
    for (let [low, high] = [0, SMOOTHINGS.length]; low < high;) {
      const middle = (low + high) >> 1;
      const tried = attempt(SMOOTHINGS[middle]);
      if (tried && (!best || tried.faults === 0 || tried.faults < best.faults)) best = tried;
      if (tried?.faults === 0) high = middle;
      else low = middle + 1;
    }
    if (!best)
      throw new InputError('A thin plate cannot be bent through these points. Choose another model.');
    return { thinPlate: best.thinPlate };
  },
};

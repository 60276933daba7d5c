import { kernels, permanent, scratch, scratchCopy, withScratch } from '../../kernels/kernels.ts';
import { blackPrice } from '../../math/black.ts';
import { gaussLegendre } from '../../math/gauss-legendre.ts';
import type { UnitPut } from './regime.ts';

// Andersen, Lake and Offengelt's integral equation. `kernels/assembly/exercise-boundary.ts` solves it.

/**
 * Boundary nodes; quadrature points for the boundary and for the price; Newton's last relative step; and the
 * error for each unit of interest at stake, as measured against finer schemes.
 */
const SIZES = [
  [6, 8, 16, 2e-3, 1e-5],
  [12, 20, 40, 5e-4, 5e-7],
  [24, 48, 128, 1e-4, 3e-8],
] as const;

interface Scheme {
  readonly roots: Float64Array;
  readonly boundaryRule: Float64Array;
  readonly priceRule: Float64Array;
}

const schemes: Scheme[] = [];

/** The weight of `roots[node]` in the polynomial through all the roots and through zero at 0. */
function lagrange(roots: readonly number[], node: number, x: number): number {
  return roots.reduce(
    (weight, root, j) => (j === node ? weight : (weight * (x - root)) / (roots[node] - root)),
    x / roots[node],
  );
}

/** Writing the time left as τ·sin²φ removes the square roots at both ends of the integrals. */
function ruleOf(roots: readonly number[], points: number, horizons: readonly number[]): Float64Array {
  const { nodes, weights } = gaussLegendre(points);
  const angles = nodes.map((node) => (node * Math.PI) / 2);
  return permanent([
    ...angles.map(Math.cos),
    ...angles.map((angle, k) => (weights[k] * Math.PI * Math.sin(2 * angle)) / 2),
    ...horizons.flatMap((horizon) =>
      roots.flatMap((_, node) => angles.map((angle) => lagrange(roots, node, horizon * Math.sin(angle)))),
    ),
  ]);
}

function schemeOf(grade: number): Scheme {
  if (schemes[grade]) return schemes[grade];
  const [nodes, boundaryPoints, pricePoints] = SIZES[grade];
  const roots = Array.from({ length: nodes }, (_, i) => (1 - Math.cos((Math.PI * (i + 1)) / nodes)) / 2);
  return (schemes[grade] = {
    roots: permanent(roots),
    boundaryRule: ruleOf(roots, boundaryPoints, roots),
    priceRule: ruleOf(roots, pricePoints, [1]),
  });
}

/** How far the carry moves the forward, in deviations. The integrands sharpen as it grows. */
export function stiffness({ rate, dividendYield, expiry }: UnitPut, vol: number): number {
  return (Math.abs(rate - dividendYield) * Math.sqrt(expiry)) / vol;
}

function usualError({ rate, dividendYield, expiry }: UnitPut, vol: number, grade: number): number {
  const deviation = vol * Math.sqrt(expiry);
  // A yield above the rate puts a bend in the boundary, which a long and volatile option reaches.
  const bend = dividendYield > rate ? 20 * deviation * Math.min(deviation, 1) : 0;
  return SIZES[grade][4] * (rate - Math.min(dividendYield, 0)) * expiry * (1 + deviation + bend);
}

/** The exercise boundary of a put at one volatility, and the premiums that follow from it. */
export class PutBoundary {
  readonly grade: number;
  /** ln(boundary/strike) now. */
  readonly logLevel: number;
  readonly #put: UnitPut;
  readonly #vol: number;
  readonly #depths: Float64Array;

  private constructor(put: UnitPut, vol: number, grade: number, depths: Float64Array) {
    this.grade = grade;
    this.logLevel = kernels.logBoundaryAtExpiry(put.rate, put.dividendYield) - depths[depths.length - 1];
    this.#put = put;
    this.#vol = vol;
    this.#depths = depths;
  }

  /** `undefined` where Newton's method does not settle. `polish` tightens it, for differences. */
  static solve(put: UnitPut, vol: number, grade: number, polish = 1): PutBoundary | undefined {
    const [nodes, points, , lastStep] = SIZES[grade];
    const { roots, boundaryRule } = schemeOf(grade);
    const { rate, dividendYield, expiry } = put;
    return withScratch(() => {
      const depths = scratch(nodes);
      const settled = kernels.solveBoundary(
        nodes,
        roots.byteOffset,
        points,
        boundaryRule.byteOffset,
        rate,
        dividendYield,
        vol,
        expiry,
        lastStep * polish,
        depths.byteOffset,
      );
      return settled ? new PutBoundary(put, vol, grade, depths.slice()) : undefined;
    });
  }

  /** The coarsest boundary whose error is within `target`. */
  static within(
    put: UnitPut,
    vol: number,
    target: number,
  ): { boundary: PutBoundary; error: number } | undefined {
    const hardness = Math.max(stiffness(put, vol), 2 * Math.max(put.rate, put.dividendYield) * put.expiry);
    if (hardness > 20) return undefined;
    for (let grade = hardness < 1 ? 0 : hardness < 4 ? 1 : 2; grade < SIZES.length; grade++) {
      const usual = usualError(put, vol, grade);
      const boundary = usual <= target ? PutBoundary.solve(put, vol, grade) : undefined;
      const error = Math.max(usual, boundary ? boundary.#mismatch() : Infinity);
      if (boundary && error <= target) return { boundary, error };
    }
    return undefined;
  }

  /** The early-exercise premium at each ln(spot/strike) at or above the boundary. */
  premiums(logMoneyness: ArrayLike<number>): Float64Array {
    const [nodes, , points] = SIZES[this.grade];
    const { rate, dividendYield, expiry } = this.#put;
    return withScratch(() => {
      const premiums = scratchCopy(logMoneyness);
      const [depths, rule] = [
        scratchCopy(this.#depths).byteOffset,
        schemeOf(this.grade).priceRule.byteOffset,
      ];
      kernels.exercisePremiums(
        nodes,
        depths,
        points,
        rule,
        rate,
        dividendYield,
        this.#vol,
        expiry,
        premiums.length,
        premiums.byteOffset,
        premiums.byteOffset,
      );
      return premiums.slice();
    });
  }

  /** The price at spot/strike. */
  price(moneyness: number): number {
    const logMoneyness = Math.log(moneyness);
    return logMoneyness <= this.logLevel ? 1 - moneyness : Math.max(this.#held(logMoneyness), 1 - moneyness);
  }

  /** The boundary was found from the slope alone, so the value there is a check on it. */
  #mismatch(): number {
    return Math.abs(this.#held(this.logLevel) + Math.expm1(this.logLevel));
  }

  #held(logMoneyness: number): number {
    const { rate, dividendYield, expiry } = this.#put;
    const forward = Math.exp(logMoneyness + (rate - dividendYield) * expiry);
    const european = Math.exp(-rate * expiry) * blackPrice(-1, forward, 1, this.#vol * Math.sqrt(expiry));
    return european + this.premiums([logMoneyness])[0];
  }
}

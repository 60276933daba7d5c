import { moveUnderlying } from '../../dynamics/dynamics.ts';
import { localVolDynamics } from '../../dynamics/local-vol.ts';
import type { Dynamics } from '../../dynamics/rule.ts';
import type { Carry } from '../../market/carry.ts';
import type { Underlying } from '../../market/underlying.ts';
import { blackPrice } from '../../math/black.ts';
import { evenlySpaced } from '../../math/collections.ts';
import { cubicWeights } from '../../math/interpolation.ts';
import { dividendDamping } from '../../surface/dividend-damping.ts';

/** A European option. A digital pays 1; `sign` is 1 for a call and −1 for a put. */
export interface Leg {
  readonly kind: 'vanilla' | 'digital';
  readonly sign: 1 | -1;
  readonly strike: number;
  readonly quantity: number;
}

/** Europeans of one expiry, and cash that is paid then. */
export interface Tranche {
  readonly expiry: number;
  readonly cash: number;
  readonly legs: readonly Leg[];
}

/** A digital is valued as a spread this wide on either side, so that it feels the skew. */
const SPREAD = 1e-5;
const LADDER = evenlySpaced(-2.8, 2.8, 15).map(Math.sinh);

function asVanillas(leg: Leg): Leg[] {
  if (leg.kind === 'vanilla') return [leg];
  const half = SPREAD * leg.strike;
  return [-1, 1].map((side) => ({
    ...leg,
    strike: leg.strike + side * half,
    quantity: (-side * leg.sign * leg.quantity) / (2 * half),
  }));
}

/** Whether each future smile costs a solve of its own. */
export function hasCostlySmiles({ surface }: Underlying, dynamics: Dynamics): boolean {
  return dynamics.name === localVolDynamics.name && surface.flat === undefined;
}

/** A tranche as it is seen from one date. */
interface Holding {
  readonly years: number;
  readonly growth: number;
  readonly drag: number;
  readonly discount: number;
  readonly vanillas: readonly Leg[];
  /** The legs' volatilities at each rung of the ladder that has been needed. */
  readonly rungs: number[][];
}

/** Values Europeans on a future date, at any spot, on the smile that the dynamics give there. */
export class FutureMarket {
  readonly #today: Underlying;
  readonly #dynamics: Dynamics;
  readonly #time: number;
  readonly #carry: Carry;
  readonly #holdings = new Map<Tranche, Holding>();
  /** Costly smiles are solved only at these log spots, and interpolated between them. */
  readonly #ladder: number[] | undefined;
  readonly #weights = new Float64Array(4);

  /** `deviation` is that of log spot at the last expiry. */
  constructor(today: Underlying, dynamics: Dynamics, time: number, deviation: number) {
    this.#today = today;
    this.#dynamics = dynamics;
    this.#time = time;
    this.#carry = today.carry.moved(time);
    const isCostly = hasCostlySmiles(today, dynamics);
    this.#ladder = isCostly ? LADDER.map((rung) => Math.log(today.spot) + rung * deviation) : undefined;
  }

  value(tranches: readonly Tranche[], spot: number): number {
    const volsOf = this.#volsAt(spot);
    let total = 0;
    for (const tranche of tranches) {
      const holding = this.#holding(tranche);
      const { years, growth, drag, discount, vanillas } = holding;
      const [vols, grown, root] = [volsOf(holding), spot * growth, Math.sqrt(years)];
      const damping = drag > 0 ? dividendDamping(this.#carry, spot, years) : undefined;
      let value = tranche.cash;
      vanillas.forEach(({ sign, strike, quantity }, i) => {
        const deviation = vols[i] * root * (damping?.(Math.log((strike + drag) / grown)) ?? 1);
        value += quantity * blackPrice(sign, grown, strike + drag, deviation);
      });
      total += discount * value;
    }
    return total;
  }

  #holding(tranche: Tranche): Holding {
    const known = this.#holdings.get(tranche);
    if (known) return known;
    const [carry, years] = [this.#carry, tranche.expiry - this.#time];
    const holding = {
      years,
      growth: carry.growth(years),
      drag: carry.dividendDrag(years),
      discount: carry.rates.discount(years),
      vanillas: tranche.legs.flatMap(asVanillas),
      rungs: [],
    };
    this.#holdings.set(tranche, holding);
    return holding;
  }

  #exactVolsAt(spot: number): (holding: Holding) => number[] {
    const today = this.#today;
    const { surface } = today.surface.flat ? today : moveUnderlying(today, this.#dynamics, spot, this.#time);
    return ({ years, vanillas }) => {
      const smile = surface.smile(years);
      return vanillas.map(({ strike }) => smile(strike));
    };
  }

  #volsAt(spot: number): (holding: Holding) => number[] {
    const [ladder, weights] = [this.#ladder, this.#weights];
    if (!ladder) return this.#exactVolsAt(spot);
    const first = cubicWeights(ladder, Math.log(spot), weights);
    return (holding) => {
      const rows = [0, 1, 2, 3].map(
        (step) =>
          (holding.rungs[first + step] ??= this.#exactVolsAt(Math.exp(ladder[first + step]))(holding)),
      );
      return rows[0].map(
        (vol, i) =>
          weights[0] * vol + weights[1] * rows[1][i] + weights[2] * rows[2][i] + weights[3] * rows[3][i],
      );
    };
  }
}

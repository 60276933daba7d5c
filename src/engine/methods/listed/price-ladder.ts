import { listedOption, type Option } from '../../instruments/instrument.ts';
import { leastValue } from '../../instruments/payoff.ts';
import type { Carry } from '../../market/carry.ts';
import { sum } from '../../math/collections.ts';
import { clamp, cubicWeights, weighFour } from '../../math/interpolation.ts';
import { flatSurface } from '../../surface/surface.ts';
import { levelsOf, planAxis } from '../pde/axis.ts';
import { extrapolate } from '../pde/convergence.ts';
import { driftDominates, exerciseFoci } from '../pde/exercise-foci.ts';
import type { Mesh } from '../pde/mesh.ts';
import { solveBackward } from '../pde/solve.ts';
import { planPeriods } from '../pde/timeline.ts';
import type { Terms } from './regime.ts';

/** Rungs share a mesh in groups, so that a price finds its place among the spots only once or twice. */
const RUNGS_PER_MESH = 8;
const CELLS_PER_STRETCH = 12;
const TIME_STEPS = 16;
const RUNG_OFFSETS = [-1, 0, 1, 2];

interface Group {
  readonly mesh: Mesh;
  readonly spots: Float64Array;
  readonly rungs: Float64Array[];
}

const volWeights = new Float64Array(4);
const spotWeights = new Float64Array(4);

/**
 * One option's flat-volatility price at every spot and volatility. A rung is a backward solve at a fixed
 * volatility, made when first needed, so a price does not depend on what was priced before it.
 */
export class PriceLadder {
  readonly #option: Option;
  readonly #carry: Carry;
  /** In the logarithm of volatility. */
  readonly #rungStep: number;
  readonly #groups = new Map<number, Group>();

  constructor(carry: Carry, { sign, expiry, exercise }: Terms, strike: number) {
    this.#option = listedOption(sign, strike, expiry, exercise);
    this.#carry = carry;
    // The exercise boundary moves with volatility, and leaves a sharper bend the more interest is at stake.
    const interest =
      exercise === 'american' ? Math.abs((sign < 0 ? carry.rates : carry.yields).integral(expiry)) : 0;
    this.#rungStep = clamp(0.009 / Math.sqrt(interest), 0.025, 0.0625);
  }

  price(spot: number, vol: number): number {
    const position = Math.log(vol) / this.#rungStep;
    const firstRung = Math.floor(position) - 1;
    cubicWeights(RUNG_OFFSETS, position - firstRung - 1, volWeights);
    let price = 0;
    let group: Group | undefined;
    let node = 0;
    for (let i = 0; i < 4; i++) {
      const rung = firstRung + i;
      const slot = rung & (RUNGS_PER_MESH - 1);
      if (!group || slot === 0) {
        group = this.#group(rung - slot);
        node = cubicWeights(group.spots, spot, spotWeights);
      }
      if (!group.rungs[slot]) this.#solvePair(group, rung & ~1);
      price += volWeights[i] * weighFour(spotWeights, group.rungs[slot], node);
    }
    return Math.max(price, leastValue(this.#option, spot));
  }

  #group(firstRung: number): Group {
    const known = this.#groups.get(firstRung);
    if (known) return known;
    const carry = this.#carry;
    const { strike, expiry } = this.#option;
    const deviation = Math.exp((firstRung + RUNGS_PER_MESH / 2) * this.#rungStep) * Math.sqrt(expiry);
    const drifting = driftDominates(this.#option, carry, deviation);
    const growth = carry.growth(expiry);
    const drag = carry.dividendDrag(expiry);
    // Going back from expiry, the payoff's kink travels to the spot whose forward is the strike.
    const travel = Math.log((strike + drag) / (strike * (drifting ? 1 : growth)));
    const width = clamp(0.7 * deviation + Math.abs(travel) / 3, 1e-7, 1.5);
    // An exercise boundary can lie far from the strike, and stretched cells reach it cheaply.
    const extent = clamp(deviation * (6 + deviation) + Math.abs(travel), 5, 25);
    const foci = [
      { level: strike * Math.exp(travel / 3), width },
      ...exerciseFoci(this.#option, carry, deviation),
    ];
    const cells = 2 * CELLS_PER_STRETCH * sum(foci.map((focus) => Math.asinh(extent / focus.width)));
    const mesh = {
      spots: planAxis(
        strike * Math.exp(-extent),
        strike * Math.exp(extent),
        [strike, strike + carry.dividendAt(expiry)],
        foci,
        cells,
      ),
      periods: planPeriods(this.#option, { spot: strike, carry, surface: flatSurface(1) }, TIME_STEPS),
      drifting,
    };
    const group = {
      mesh,
      spots: levelsOf(mesh.spots, 2).map((level) => (drifting ? level / growth : level)),
      rungs: [],
    };
    this.#groups.set(firstRung, group);
    return group;
  }

  #solvePair({ mesh, spots, rungs }: Group, rung: number): void {
    const underlying = { spot: this.#option.strike, carry: this.#carry, surface: flatSurface(1) };
    const laneVols = [Math.exp(rung * this.#rungStep), Math.exp((rung + 1) * this.#rungStep)] as const;
    const [coarse, fine] = [1, 2].map((refinement) =>
      solveBackward(this.#option, underlying, mesh, refinement, ({ live }) => live.values.slice(), {
        laneVols,
      }),
    );
    // Every second fine node is a coarse one.
    const gains = coarse.map((value, i) => {
      const finer = fine[2 * i - (i & 1)];
      return extrapolate(value, finer) - finer;
    });
    for (const lane of [0, 1]) {
      rungs[(rung & (RUNGS_PER_MESH - 1)) + lane] = spots.map(
        (_, node) =>
          fine[2 * node + lane] + (gains[(node & ~1) + lane] + gains[((node + 1) & ~1) + lane]) / 2,
      );
    }
  }
}

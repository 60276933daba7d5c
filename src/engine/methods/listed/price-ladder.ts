import { listedOption, type Option } from '../../instruments/instrument.ts';
import { leastValue } from '../../instruments/payoff.ts';
import type { Carry } from '../../market/carry.ts';
import { sum } from '../../math/collections.ts';
import { clamp, cubicWeights, weighFour } from '../../math/interpolation.ts';
import { flatSurface } from '../../surface/surface.ts';
import { type Focus, levelsOf, planAxis } from '../pde/axis.ts';
import { extrapolate } from '../pde/convergence.ts';
import { boundaryLayerFoci, driftDominates, type Mesh } from '../pde/mesh.ts';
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

/** Exercise starts at strike × rate/yield where that is in the money. It matters if much interest is at stake. */
function farBoundaryFoci(
  { sign, strike, expiry, exercise }: Option,
  carry: Carry,
  deviation: number,
): Focus[] {
  const [interest, payout] = [carry.rates.integral(expiry), carry.yields.integral(expiry)];
  const far =
    exercise === 'american' &&
    Math.min(interest, payout) > 0.01 &&
    sign * Math.log(interest / payout) > deviation;
  return far ? [{ level: (strike * interest) / payout, width: Math.max(2 * deviation, 0.05) }] : [];
}

/** A long put is exercised far below its strike, near where the perpetual one is. */
function longPutFoci({ sign, strike, expiry, exercise }: Option, carry: Carry, deviation: number): Focus[] {
  const interest = carry.rates.integral(expiry);
  if (sign > 0 || exercise !== 'american' || interest < 0.02 || deviation < 0.1) return [];
  const perpetual = (2 * interest) / (2 * interest + deviation ** 2);
  return [
    {
      level: strike * Math.max(perpetual, Math.exp(-1.3 * deviation)),
      width: Math.min(0.4 * deviation, 1.5),
    },
  ];
}

const volWeights = new Float64Array(4);
const spotWeights = new Float64Array(4);
const nodeWeights = new Float64Array(4);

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
      ...boundaryLayerFoci(this.#option, carry, deviation),
      ...farBoundaryFoci(this.#option, carry, deviation),
      ...longPutFoci(this.#option, carry, deviation),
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
    const solve = (refinement: number): { levels: Float64Array; values: Float64Array } =>
      solveBackward(
        this.#option,
        underlying,
        mesh,
        refinement,
        ({ live }) => ({ levels: live.levels, values: live.values.slice() }),
        { laneVols },
      );
    const [coarse, fine] = [solve(1), solve(2)];
    // Every second fine node is close to a coarse one, but not on it.
    const gains = new Float64Array(coarse.values.length);
    for (let node = 0; node < coarse.levels.length; node++) {
      const first = cubicWeights(coarse.levels, fine.levels[2 * node], nodeWeights);
      for (let lane = 0; lane < 2; lane++) {
        const value = fine.values[4 * node + lane];
        gains[2 * node + lane] =
          extrapolate(weighFour(nodeWeights, coarse.values, 2 * first + lane, 2), value) - value;
      }
    }
    for (const lane of [0, 1]) {
      rungs[(rung & (RUNGS_PER_MESH - 1)) + lane] = spots.map(
        (_, node) =>
          fine.values[2 * node + lane] + (gains[(node & ~1) + lane] + gains[((node + 1) & ~1) + lane]) / 2,
      );
    }
  }
}

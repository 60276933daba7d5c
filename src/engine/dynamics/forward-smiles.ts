import { Diffusion, sweep } from '../kernels/diffusion.ts';
import { scratchCopy, withScratch } from '../kernels/kernels.ts';
import type { Stretch } from '../kernels/rows.ts';
import type { Carry } from '../market/carry.ts';
import type { Underlying } from '../market/underlying.ts';
import { impliedDeviation } from '../math/black.ts';
import { sortedDistinct } from '../math/collections.ts';
import { countAtOrBelow, interpolateLinear } from '../math/interpolation.ts';
import { dividendDamping } from '../surface/dividend-damping.ts';
import { LocalVarianceWalk } from '../surface/local-vol.ts';
import { breaksAfter } from '../surface/surface.ts';

const NODES_EACH_SIDE = 150;
const WIDEST_LOG_MONEYNESS = 10;
/** Times rise geometrically from a minute, so each expiry is reached in steps that suit it. */
const FIRST_TIME = 2e-6;
const TIME_RATIO = 1.13;
const LAST_TIME = 200;
/** Earlier rows have hardly spread from the kink, and lend their smile from this time. */
const FIRST_RESOLVED_TIME = 1e-4;
const DAMPED_ROWS = 4;
/** A time value under this share of the at-the-money one is about five deviations out, and is not trusted. */
const LEAST_TIME_VALUE = 1e-7;

/** Strikes over the forward, dense at the money, and times that take in the surface's breaks. */
export class SmileMesh {
  readonly levels: Float64Array;
  /** Of the levels' logarithms. */
  readonly stretch: Stretch;
  readonly #times: number[];

  constructor(today: Underlying, elapsed: number) {
    const scale = 0.02 * today.surface.smile(0.1)(today.spot);
    const step = Math.asinh(WIDEST_LOG_MONEYNESS / scale) / NODES_EACH_SIDE;
    this.stretch = { scale, start: -NODES_EACH_SIDE * step, step };
    this.levels = Float64Array.from({ length: 2 * NODES_EACH_SIDE + 1 }, (_, i) =>
      Math.exp(scale * Math.sinh((i - NODES_EACH_SIDE) * step)),
    );
    const times = [0, ...today.surface.breaks, ...breaksAfter(today.surface, elapsed)];
    for (let time = FIRST_TIME; time < LAST_TIME; time *= TIME_RATIO) times.push(time);
    this.#times = sortedDistinct(times, FIRST_TIME / 100);
  }

  timeAt(row: number): number {
    return this.#times[row];
  }

  rowAfter(years: number): number {
    return Math.min(
      countAtOrBelow(this.#times, Math.max(years, FIRST_RESOLVED_TIME)),
      this.#times.length - 1,
    );
  }
}

/**
 * Dupire's forward equation from one spot and date, solved only as far as it is asked. It follows spot with
 * its paid dividends added back, which neither jumps nor, over its forward, drifts.
 */
export class ForwardSmiles {
  readonly #mesh: SmileMesh;
  readonly #spot: number;
  readonly #elapsed: number;
  readonly #carry: Carry;
  readonly #walk: LocalVarianceWalk;
  /** A put and a call at each node, so that both wings keep their relative precision. */
  readonly #rows: Float64Array[];

  constructor(today: Underlying, mesh: SmileMesh, spot: number, elapsed: number) {
    this.#mesh = mesh;
    this.#spot = spot;
    this.#elapsed = elapsed;
    this.#carry = today.carry.moved(elapsed);
    this.#walk = new LocalVarianceWalk(today, mesh.levels, {
      start: elapsed,
      scaleAt: (time) => spot * this.#carry.growth(time - elapsed),
    });
    const payoffs = [...mesh.levels].flatMap((level) => [Math.max(level - 1, 0), Math.max(1 - level, 0)]);
    this.#rows = [Float64Array.from(payoffs)];
  }

  /** The log of implied volatility at each node; NaN in the wings, where the solve cannot resolve it. */
  logVols(row: number): Float64Array {
    if (row >= this.#rows.length) withScratch(() => this.#solveUntil(row));
    const { levels } = this.#mesh;
    const prices = this.#rows[row];
    const years = this.#mesh.timeAt(row);
    const damping = dividendDamping(this.#carry, this.#spot, years);
    const least = LEAST_TIME_VALUE * prices[2 * NODES_EACH_SIDE];
    const logVols = new Float64Array(levels.length).fill(NaN);
    for (const direction of [-1, 1]) {
      for (
        let i = NODES_EACH_SIDE;
        Math.abs(Math.log(levels[i])) < WIDEST_LOG_MONEYNESS / 2;
        i += direction
      ) {
        const timeValue = prices[2 * i + (direction > 0 ? 1 : 0)];
        const ceiling = Math.min(levels[i], 1);
        if (!(timeValue > least * ceiling && timeValue < 0.99 * ceiling)) break;
        const vol = impliedDeviation(timeValue, 1, levels[i]) / Math.sqrt(years);
        logVols[i] = Math.log(vol / damping(Math.log(levels[i])));
      }
    }
    return logVols;
  }

  #solveUntil(lastRow: number): void {
    const { levels } = this.#mesh;
    const diffusion = new Diffusion(levels);
    const values = scratchCopy(this.#rows[this.#rows.length - 1]);
    const system = diffusion.systemOf({ first: 0, nodes: levels.length, width: 2, values });
    for (let row = this.#rows.length; row <= lastRow; row++) {
      const [start, end] = [this.#mesh.timeAt(row - 1), this.#mesh.timeAt(row)];
      this.#walk.advance(this.#elapsed + end, diffusion.variances);
      this.#addBackDividends(diffusion.variances, start, end);
      const step = {
        years: end - start,
        implicitShare: row <= DAMPED_ROWS ? 1 : 0.5,
        growth: 1,
        discount: 1,
      };
      diffusion.prepare(step);
      diffusion.begin(system, step);
      sweep(system, 1);
      this.#rows.push(values.slice());
    }
  }

  /** Turns the variances of spot into those of spot plus the dividends paid, averaged over the step. */
  #addBackDividends(variances: Float64Array, start: number, end: number): void {
    let paid = 0;
    for (const { time, amount } of this.#carry.dividendsUntil(end)) {
      paid += (amount / (this.#spot * this.#carry.growth(time))) * Math.min((end - time) / (end - start), 1);
    }
    if (paid <= 0) return;
    const { levels } = this.#mesh;
    const ofSpot = variances.slice();
    levels.forEach((level, i) => {
      variances[i] = interpolateLinear(levels, ofSpot, level - paid) * Math.max(1 - paid / level, 0) ** 2;
    });
  }
}

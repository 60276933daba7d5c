import { kernels, scratch } from '../../kernels/kernels.ts';
import { Random } from '../../math/random.ts';
import type { PathModel, PathStep } from './path-model.ts';

/** Few enough that a batch stays in the processor's cache. */
const BATCH_PAIRS = 512;
export const BATCH_PATHS = 2 * BATCH_PAIRS;

/** A batch of paths in scratch memory. Paths 2i and 2i + 1 are antithetic twins. */
export class PathBatch {
  logSpots = scratch(BATCH_PATHS);
  /** The lowest and highest log spot within the last step, on each side that is watched. */
  readonly lows = scratch(BATCH_PATHS);
  readonly highs = scratch(BATCH_PATHS);
  #previous = scratch(BATCH_PATHS);
  readonly #variances = scratch(BATCH_PATHS);
  readonly #draws = scratch(BATCH_PAIRS);
  readonly #generator = scratch(8);
  readonly #model: PathModel;
  readonly #watched: (readonly [number, Float64Array])[];

  /** `sides` holds 1 to draw the highs, and −1 to draw the lows. */
  constructor(model: PathModel, sides: readonly number[] = []) {
    this.#model = model;
    this.#watched = sides.map((side) => [side, side > 0 ? this.highs : this.lows]);
  }

  restart(seed: number): void {
    const random = new Random(seed);
    const words = new Uint32Array(this.#generator.buffer, this.#generator.byteOffset, 16);
    for (let i = 0; i < words.length; i++) words[i] = random.word();
    for (const row of [this.logSpots, this.lows, this.highs]) row.fill(Math.log(this.#model.spot));
  }

  advance({ years, logGrowth, table }: PathStep): void {
    const { start, spacing } = this.#model;
    [this.#previous, this.logSpots] = [this.logSpots, this.#previous];
    const [from, to] = [this.#previous.byteOffset, this.logSpots.byteOffset];
    const [variances, draws] = [this.#variances.byteOffset, this.#draws.byteOffset];
    if (table)
      kernels.lookUpVariances(BATCH_PAIRS, from, table.byteOffset, table.length, start, spacing, variances);
    kernels.drawNormals(this.#generator.byteOffset, BATCH_PAIRS, draws);
    kernels.stepPaths(BATCH_PAIRS, years, logGrowth, variances, draws, from, to);
    if (this.#watched.length > 0) kernels.drawUniforms(this.#generator.byteOffset, BATCH_PAIRS, draws);
    for (const [side, extremes] of this.#watched) {
      kernels.bridgeExtremes(BATCH_PAIRS, side, years, variances, draws, from, to, extremes.byteOffset);
    }
  }
}

/** Both rows are a batch long, and in scratch memory. */
export function exponentiate(logs: Float64Array, results: Float64Array): void {
  kernels.exponentiate(BATCH_PAIRS, logs.byteOffset, results.byteOffset);
}

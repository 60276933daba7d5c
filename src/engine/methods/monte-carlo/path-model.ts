import { scratchCopy } from '../../kernels/kernels.ts';
import type { Underlying } from '../../market/underlying.ts';
import { evenlySpaced } from '../../math/collections.ts';
import { localVariances } from '../../surface/local-vol.ts';

const TABLE_NODES = 1025;

export interface PathStep {
  readonly end: number;
  /** 0 for a step that has passed. It still takes its random numbers, so that later steps keep theirs. */
  readonly years: number;
  readonly logGrowth: number;
  /** Local variance by log spot. Where absent, each path keeps the variance of its last step. */
  readonly table?: Float64Array;
}

/** Local volatility as the kernels read it. Its tables live in scratch memory. */
export interface PathModel {
  readonly spot: number;
  /** The log spot of each table's first node, and the distance to the next. */
  readonly start: number;
  readonly spacing: number;
  readonly steps: readonly PathStep[];
}

/** Steps that end at the rising `ends`, with local volatility tabulated between two levels. */
export function pathModel(
  underlying: Underlying,
  ends: readonly number[],
  [low, high]: readonly number[],
): PathModel {
  const { spot, carry, surface } = underlying;
  const logLevels = evenlySpaced(Math.log(low), Math.log(high), surface.flat === undefined ? TABLE_NODES : 3);
  const times = [0, ...ends.filter((end) => end > 0)];
  const tables = localVariances(underlying, logLevels.map(Math.exp), times);
  const passed = ends.length - tables.length;
  const steps = ends.map((end, i): PathStep => {
    if (i < passed) return { end, years: 0, logGrowth: 0 };
    const start = times[i - passed];
    const logGrowth = Math.log(carry.growth(end) / carry.growth(start));
    return { end, years: end - start, logGrowth, table: scratchCopy(tables[i - passed]) };
  });
  return { spot, start: logLevels[0], spacing: logLevels[1] - logLevels[0], steps };
}

/** The same steps with volatility read only at every other one. That doubles the bias on the same random numbers. */
export function coarsened(model: PathModel): PathModel {
  const steps = model.steps.map((step, i): PathStep => {
    const next = model.steps.at(i + 1);
    if (i % 2 === 1) return { ...step, table: undefined };
    if (!step.table || !next?.table) return step;
    const [later, share] = [next.table, next.years / (step.years + next.years)];
    return {
      ...step,
      table: scratchCopy(step.table.map((early, node) => early + share * (later[node] - early))),
    };
  });
  return { ...model, steps };
}

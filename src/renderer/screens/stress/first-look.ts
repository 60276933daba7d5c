import { computed, type ComputedRef, shallowRef, watch } from 'vue';
import type { ScenarioSet } from '../../../contract/engine-data.ts';
import type { StressInputs } from '../../../contract/stress.ts';
import { call } from '../../api/call.ts';
import { type CalculationStatus, useCalculation } from '../../state/calculation.ts';

const PATIENCE_MS = 2000;
/** Past this share of the run, its end is nearer than a first look would be. */
const WELL_ALONG = 0.3;

/** At most `count` of them, evenly spread, with both ends. */
function thinned<Item>(items: readonly Item[] | undefined, count: number): readonly Item[] | undefined {
  if (!items || items.length <= count) return items;
  return Array.from({ length: count }, (_, i) => items[Math.round((i * (items.length - 1)) / (count - 1))]);
}

/** A charge from some of the scenarios would be too low, so none is asked for. */
function sampleOf({ charge, scenarios, grid, ...style }: ScenarioSet): ScenarioSet {
  return {
    ...style,
    scenarios: thinned(scenarios, 5),
    grid: grid && { ...grid, spot: thinned(grid.spot, 5), vol: thinned(grid.vol, 3) },
  };
}

function sizeOf({ scenarios = [], grid }: ScenarioSet): number {
  return scenarios.length + (grid ? (grid.spot?.length ?? 1) * (grid.vol?.length ?? 1) : 0);
}

/** While a long run goes on, some of its scenarios, each for the whole book. */
export function useFirstLook(inputs: ComputedRef<StressInputs | undefined>, run: CalculationStatus) {
  const wanted = shallowRef<StressInputs>();
  watch(
    () => run.pending && inputs.value,
    (waiting, _, onCleanup) => {
      wanted.value = undefined;
      if (!waiting) return;
      const timer = setTimeout(() => {
        const scenarios = sampleOf(waiting.scenarios);
        const done = run.progress ? run.progress.done / run.progress.total : 0;
        if (done < WELL_ALONG && 3 * sizeOf(scenarios) <= sizeOf(waiting.scenarios))
          wanted.value = { ...waiting, scenarios };
      }, PATIENCE_MS);
      onCleanup(() => clearTimeout(timer));
    },
    { immediate: true },
  );
  const look = useCalculation(
    () => wanted.value,
    (sample, control) => call('stress', sample, control),
  );
  return computed(() => (run.pending && !look.pending ? look.result : undefined));
}

import type { Ref } from 'vue';
import type { ScenarioSet } from '../../../contract/engine-data.ts';
import { useReview } from '../../review/use-review.ts';

/** The P&L of the open book's priced positions in each listed scenario of a set. */
export function useSetStress(set: Ref<ScenarioSet>) {
  return useReview(
    () => (set.value.scenarios?.length ? { ...set.value, grid: undefined, charge: undefined } : undefined),
    (scenarios) => ({ stresses: [{ name: 'Scenarios', scenarios }] }),
  );
}

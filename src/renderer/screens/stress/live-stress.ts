import { type ComputedRef, onScopeDispose, shallowRef } from 'vue';
import type { StressInputs } from '../../../contract/stress.ts';
import { call } from '../../api/call.ts';
import { useCalculation } from '../../state/calculation.ts';

/** A slider is at rest after this long. */
const REST_MS = 350;
/** A slower run is not worth making twice. */
const QUICK_MS = 600;

/** A draft has final P&Ls, but has not been searched for arbitrage. */
export type ShownInputs = StressInputs & { readonly draft?: boolean };

/** The stress of `inputs`. While a slider moves it is a draft, which takes half the time. */
export function useLiveStress(inputs: ComputedRef<StressInputs | undefined>) {
  const draft = shallowRef(false);
  let isQuick = false;
  let resting: number | undefined;

  const stress = useCalculation(
    (): ShownInputs | undefined => inputs.value && { ...inputs.value, draft: draft.value },
    async ({ draft, ...request }, control) => {
      const start = performance.now();
      const report = await call('stress', { ...request, checkArbitrage: !draft }, control);
      isQuick = performance.now() - start < QUICK_MS;
      return report;
    },
  );

  function onSlide(): void {
    draft.value ||= isQuick;
    clearTimeout(resting);
    resting = window.setTimeout(() => (draft.value = false), REST_MS);
  }
  onScopeDispose(() => clearTimeout(resting));

  return { stress, onSlide };
}

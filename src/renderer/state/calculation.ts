import { computed, type InjectionKey, onScopeDispose, shallowRef, watch } from 'vue';
import type { Control, Progress } from '../../contract/protocol.ts';
import { messageOf } from '../api/call.ts';
import { useShowing } from './showing.ts';

/** While the input keeps moving, work under way may finish and be shown. After this long at rest, it is dropped. */
const SETTLE_MS = 250;

/** Whether a calculation around a component is pending. The outer one then speaks for both. */
export const OUTER_PENDING: InjectionKey<() => boolean> = Symbol('outer pending');

export interface CalculationStatus {
  /** The result, if there is one, belongs to an earlier input. */
  readonly pending: boolean;
  readonly progress?: Progress;
  readonly problem?: string;
  readonly cancel: () => void;
  readonly retry: () => void;
}

export interface Calculation<Input, Output> extends CalculationStatus {
  /** Comes with its own input, so that its labels can never describe another. */
  readonly result?: { readonly input: Input; readonly output: Output };
  /** What the work has reported so far for the latest input, while there is no result for it. */
  readonly interim?: { readonly input: Input; readonly output: Output };
}

/** Keeps the result of `work` up to date with `source`, one call at a time, while its screen shows and it is not `held`. */
export function useCalculation<Input extends object, Output>(
  source: () => Input | undefined,
  work: (input: Input, control: Control) => Promise<Output>,
  held = () => false,
): Calculation<Input, Output> {
  const wanted = computed(source);
  const outcome = shallowRef<{ input: Input; output: Output } | { input: Input; problem: string }>();
  const progress = shallowRef<Progress>();
  const interim = shallowRef<{ input: Input; output: Output }>();
  const pending = computed(() => wanted.value !== undefined && outcome.value?.input !== wanted.value);
  const showing = useShowing();
  const free = computed(() => showing.value && !held());
  let running: { input: Input; abort: AbortController } | undefined;
  let settling: number | undefined;

  async function catchUp(): Promise<void> {
    while (!running && free.value && pending.value && wanted.value) {
      const { input, abort } = (running = { input: wanted.value, abort: new AbortController() });
      try {
        const output = await work(input, {
          signal: abort.signal,
          onProgress(step) {
            progress.value = step;
            if (step.interim) interim.value = { input, output: step.interim as Output };
          },
        });
        if (wanted.value) outcome.value = { input, output };
      } catch (error) {
        const problem = abort.signal.aborted ? 'Cancelled.' : messageOf(error);
        if (input === wanted.value) outcome.value = { input, problem };
      }
      running = progress.value = interim.value = undefined;
    }
  }

  const cancel = () => running?.abort.abort();

  watch(
    wanted,
    (input) => {
      if (!input) outcome.value = undefined;
      clearTimeout(settling);
      settling = window.setTimeout(() => running?.input !== wanted.value && cancel(), SETTLE_MS);
      void catchUp();
    },
    { immediate: true },
  );
  watch(free, catchUp);
  onScopeDispose(cancel);

  return {
    get result() {
      return outcome.value && 'output' in outcome.value ? outcome.value : undefined;
    },
    get interim() {
      return interim.value?.input === wanted.value ? interim.value : undefined;
    },
    get problem() {
      return !pending.value && outcome.value && 'problem' in outcome.value
        ? outcome.value.problem
        : undefined;
    },
    get pending() {
      return pending.value;
    },
    get progress() {
      return progress.value;
    },
    cancel,
    retry() {
      outcome.value = undefined;
      void catchUp();
    },
  };
}

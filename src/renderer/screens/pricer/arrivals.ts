import { computed, shallowReactive } from 'vue';
import type { Refusal } from '../../../contract/pricer.ts';
import type { Control } from '../../../contract/protocol.ts';
import { messageOf } from '../../api/call.ts';
import { useCalculation } from '../../state/calculation.ts';

/** A browser gives a page six connections, and the other panels need some. */
const CALLS_AT_ONCE = 2;

export type Task<Output> = readonly [key: string, run: (control: Control) => Promise<Output | Refusal>];

/** Runs a list of calls, and shows each result as it comes. A new list starts empty, so none is ever stale. */
export function useArrivals<Output>(tasks: () => readonly Task<Output>[] | undefined) {
  const round = computed(() => {
    const list = tasks();
    return list && { list, arrived: shallowReactive(new Map<string, Output | Refusal>()) };
  });

  const calculation = useCalculation(
    () => round.value,
    async (input, { signal, onProgress }) => {
      const { list, arrived } = input;
      const waiting = list.filter(([key]) => !arrived.has(key)).values();
      async function lane(): Promise<void> {
        for (const [key, run] of waiting) {
          const outcome = await run({ signal }).catch((error: unknown) => ({ refusal: messageOf(error) }));
          signal?.throwIfAborted();
          if (round.value !== input) return;
          arrived.set(key, outcome);
          onProgress?.({ done: arrived.size, total: list.length });
        }
      }
      await Promise.all(Array.from({ length: CALLS_AT_ONCE }, lane));
    },
  );

  return { calculation, get: (key: string) => round.value?.arrived.get(key) };
}

export type Arrivals<Output> = ReturnType<typeof useArrivals<Output>>;

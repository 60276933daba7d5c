import type { Ref } from 'vue';
import type { ScenarioSet } from '../../../contract/engine-data.ts';
import { call } from '../../api/call.ts';
import { useBook } from '../../state/book.ts';
import { useCalculation } from '../../state/calculation.ts';
import { useMarket } from '../../state/market.ts';
import { useStressSettings } from '../../state/stress-settings.ts';

/** The open book's P&L in each listed scenario of a set. */
export function useSetStress(set: Ref<ScenarioSet>) {
  const [market, book, { dynamics }] = [useMarket(), useBook(), useStressSettings()];
  return useCalculation(
    () =>
      market.data && book.data?.positions.length && set.value.scenarios?.length
        ? {
            market: market.data,
            book: book.data,
            scenarios: { ...set.value, grid: undefined, charge: undefined },
            dynamics: dynamics.value,
            checkArbitrage: false,
          }
        : undefined,
    (inputs, control) => call('stress', inputs, control),
  );
}

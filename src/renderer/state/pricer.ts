import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import type { Position } from '../../contract/engine-data.ts';
import { draftOf, starterContract, todayOf } from '../contract-form/contract-draft.ts';
import { daysAfter } from '../values/days.ts';
import { useMarket } from './market.ts';
import { useWorkspace } from './workspace.ts';

export type MarketSource = 'open' | 'flat' | 'sabr';

/** The contract on the Pricer screen, which other screens may replace. */
export const usePricer = defineStore('pricer', () => {
  const market = useMarket();
  /** An American put gives every panel something to show. */
  const starter = () =>
    draftOf({
      ...starterContract(market.data),
      right: 'put',
      exercise: 'american',
      expiry: daysAfter(todayOf(market.data), 364),
    });
  const draft = shallowRef(starter());
  const source = shallowRef<MarketSource>(market.entry ? 'open' : 'flat');

  let untouched = draft.value;
  watch(
    () => market.data,
    (data) => {
      if (data && source.value === 'open' && draft.value === untouched) untouched = draft.value = starter();
    },
  );

  function open(position: Position): void {
    draft.value = draftOf(position);
    if (market.entry) source.value = 'open';
    useWorkspace().prefer({ screen: 'pricer' });
  }

  return { draft, source, open };
});

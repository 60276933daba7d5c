import { defineStore } from 'pinia';
import { computed } from 'vue';
import type { Position } from '../../contract/engine-data.ts';
import { draftOf, starterContract, todayOf } from '../contract-form/contract-draft.ts';
import { daysAfter } from '../values/days.ts';
import { stable } from './desk.ts';
import { useMarket } from './market.ts';
import { useWorkspace } from './workspace.ts';

export type MarketSource = 'open' | 'flat' | 'sabr';

/** One of the Pricer's forms. It follows `usual` until the user changes it, and is then kept across restarts. */
export function usePricerForm<Fields extends Record<string, string | boolean>>(
  name: string,
  usual: () => Fields,
) {
  const { preferences, prefer } = useWorkspace();
  const fields = stable((): Fields => ({ ...usual(), ...preferences.pricerDraft?.[name] }));
  return computed({
    get: () => fields.value,
    set: (typed) => prefer({ pricerDraft: { ...preferences.pricerDraft, [name]: typed } }),
  });
}

/** The contract on the Pricer screen, which other screens may replace. */
export const usePricer = defineStore('pricer', () => {
  const market = useMarket();
  // An American put gives every panel something to show.
  const draft = usePricerForm('contract', () =>
    draftOf({
      ...starterContract(market.data),
      right: 'put',
      exercise: 'american',
      expiry: daysAfter(todayOf(market.data), 364),
    }),
  );
  const prices = usePricerForm<{ from: MarketSource }>('prices', () => ({
    from: market.entry ? 'open' : 'flat',
  }));
  const source = computed({ get: () => prices.value.from, set: (from) => (prices.value = { from }) });

  function open(position: Position): void {
    draft.value = draftOf(position);
    if (market.entry) source.value = 'open';
    useWorkspace().prefer({ screen: 'pricer' });
  }

  return { draft, source, open };
});

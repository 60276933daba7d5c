import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { Stored } from '../../contract/documents.ts';
import { useOpenDocument } from './open-document.ts';
import { useWorkspace } from './workspace.ts';

/** The underlying that the Market screen shows, in the revision that it shows. */
export interface ShownUnderlying {
  readonly id: number;
  readonly revision: number;
  readonly underlying: string;
}

export const useMarket = defineStore('market', () => {
  const { entries, entry, stored, reload, choose, adopt } = useOpenDocument('market');
  const document = computed(() => stored.value?.body);
  const data = computed(() => document.value?.market);
  const underlyings = computed(() => Object.keys(data.value?.underlyings ?? {}));
  const picked = shallowRef('');
  const underlying = computed({
    get: () => (underlyings.value.includes(picked.value) ? picked.value : underlyings.value[0]),
    set: (name) => (picked.value = name),
  });
  const shown = computed<ShownUnderlying | undefined>(
    () =>
      stored.value && { id: stored.value.id, revision: stored.value.revision, underlying: underlying.value },
  );

  /** Has main change the stored market, and shows the outcome unless another has been opened meanwhile. */
  async function change(work: (shown: ShownUnderlying) => Promise<Stored<'market'>>): Promise<void> {
    if (!shown.value) throw new Error('No market is open. Import one first.');
    const before = shown.value;
    try {
      const changed = await work(before);
      if (entry.value?.id === changed.id) await adopt(changed);
    } catch (error) {
      // The cause may be another window's edit.
      await useWorkspace().refresh();
      if (entry.value?.revision !== before.revision) await reload();
      throw error;
    }
  }

  return { entries, entry, document, data, underlyings, underlying, shown, choose, adopt, change };
});

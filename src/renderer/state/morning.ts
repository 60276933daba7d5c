import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { useBook } from './book.ts';
import { useDesk } from './desk.ts';
import { useMarket } from './market.ts';
import { useWorkspace } from './workspace.ts';
import type { SetKey } from './scenario-sets.ts';

const USUAL_STRESSES = ['grid', 'tims', 'span', 'history'];

/** What the morning runs, beside the open market and book. All but `importing` is kept across restarts. */
export const useMorning = defineStore('morning', () => {
  const [workspace, market, book, desk] = [useWorkspace(), useMarket(), useBook(), useDesk()];
  const { preferences, prefer } = workspace;

  const previous = computed({
    get: () => preferences.previousDays?.[String(market.entry?.id)] ?? {},
    set: (day) => prefer({ previousDays: { ...preferences.previousDays, [String(market.entry?.id)]: day } }),
  });
  const chosenStresses = computed({
    get: (): SetKey[] => preferences.morningStresses ?? USUAL_STRESSES,
    set: (morningStresses) => prefer({ morningStresses }),
  });
  /** A limit names a stress by its `name`. */
  const offeredStresses = computed(() => [
    ...['grid', ...desk.templates.map(({ settings }) => settings.template)].map((name) => ({
      key: name,
      name,
      revision: 0,
    })),
    ...workspace.entriesOf('scenarios').map(({ id, name, revision }) => ({ key: id, name, revision })),
  ]);

  return {
    previous,
    /** The open book cannot tell what was held before its edits, so it never counts as the previous day's. */
    earlier: computed(() => ({
      market: market.entries.filter(({ id }) => id !== market.entry?.id),
      book: book.entries.filter(({ id }) => id !== book.entry?.id),
    })),
    chosenStresses,
    offeredStresses,
    stresses: computed(() => offeredStresses.value.filter(({ key }) => chosenStresses.value.includes(key))),
    limits: computed(() => desk.entryOf('limits', preferences.limitsId)),
    /** Files are on their way in, so the open market and book are not yet the morning's. */
    importing: ref(false),
  };
});

import { defineStore } from 'pinia';
import { computed } from 'vue';
import { useOpenDocument } from './open-document.ts';

export const useMarket = defineStore('market', () => {
  const { entries, entry, stored, choose, adopt } = useOpenDocument('market');
  const document = computed(() => stored.value?.body);
  const data = computed(() => document.value?.market);
  const underlyings = computed(() => Object.keys(data.value?.underlyings ?? {}));
  return { entries, entry, document, data, underlyings, choose, adopt };
});

import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { BacktestCatalogue } from '../../contract/backtest.ts';
import { useOpenDocument } from './open-document.ts';

export const useHistory = defineStore('history', () => {
  const { entries, entry, choose, adopt } = useOpenDocument('history');
  /** The Backtest screen shows nothing until it has filled this. */
  const catalogue = shallowRef<BacktestCatalogue>({ rules: [], worlds: [], deltas: [], maturities: [] });

  function ruleOf(name: string) {
    return catalogue.value.rules.find((rule) => rule.name === name) ?? { name, label: name, description: '' };
  }

  return { entries, entry, choose, adopt, catalogue, ruleOf };
});

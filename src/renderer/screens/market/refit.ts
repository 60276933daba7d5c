import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { Stored } from '../../../contract/documents.ts';
import { fitOf } from '../../../contract/market-fit.ts';
import type { CarryKind, FitChoices, Point } from '../../../contract/market.ts';
import type { Control } from '../../../contract/protocol.ts';
import { call } from '../../api/call.ts';
import { type ShownUnderlying, useMarket } from '../../state/market.ts';
import { covers } from './expiry-rows.ts';

/** The user's changes to a fit. Each is stored at once, so every screen prices on it. */
export const useRefit = defineStore('refit', () => {
  const market = useMarket();
  const running = shallowRef<AbortController>();
  const choices = computed(() => {
    const settings = market.document && fitOf(market.document, market.underlying).settings;
    return { model: settings?.model, exclude: settings?.exclude ?? [], overrides: settings?.overrides ?? [] };
  });

  async function run(work: (shown: ShownUnderlying, control: Control) => Promise<Stored<'market'>>) {
    if (running.value) return;
    const { signal } = (running.value = new AbortController());
    try {
      await market.change((shown) => work(shown, { signal }));
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      running.value = undefined;
    }
  }

  const choose = (changes: FitChoices) =>
    run((shown, control) =>
      call('refitMarket', { ...shown, choices: { ...choices.value, ...changes } }, control),
    );

  function without(point: Point) {
    const { exclude, overrides } = choices.value;
    const isOther = (edit: Point) => !covers(edit, point) && !covers(point, edit);
    return { exclude: exclude.filter(isOther), overrides: overrides.filter(isOther) };
  }

  return {
    choices,
    pending: computed(() => running.value !== undefined),
    cancel: () => running.value?.abort(),
    choose,
    restore: (point: Point) => choose(without(point)),
    exclude(point: Point) {
      const rest = without(point);
      return choose({ ...rest, exclude: [...rest.exclude, point] });
    },
    override({ right: _right, ...point }: Point, vol: number) {
      const rest = without(point);
      return choose({ ...rest, overrides: [...rest.overrides, { ...point, vol }] });
    },
    unload: (kind: CarryKind) =>
      run((shown, control) => call('loadCarry', { ...shown, kind, options: {} }, control)),
  };
});

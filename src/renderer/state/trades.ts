import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { Assumption } from '../../contract/book.ts';
import type { Position } from '../../contract/engine-data.ts';
import { call } from '../api/call.ts';
import { useBook } from './book.ts';
import { type Positions, useEditHistory } from './edit-history.ts';

/** What-if trades against the open book. They are not stored. */
export const useTrades = defineStore('trades', () => {
  const book = useBook();
  const owner = () => book.entry?.id;
  const positions = shallowRef<Positions | undefined>([]);
  const assumptions = shallowRef<readonly Assumption[]>();

  /** The book and the trades are valued apart, so main never sees them disagree. */
  const held = computed(
    () =>
      new Map(
        book.positions?.flatMap(({ underlying, currency }) => (currency ? [[underlying, currency]] : [])),
      ),
  );
  function checkCurrency({ id, underlying, currency }: Position): void {
    const stated = held.value.get(underlying);
    if (currency && stated && currency !== stated)
      throw new Error(
        `"${id}" is in ${currency}, but the book has ${underlying} in ${stated}. Correct it, or leave it blank.`,
      );
  }

  async function save(edited: Positions, added: readonly Assumption[] = []): Promise<void> {
    edited.forEach(checkCurrency);
    await call('checkBook', { book: { positions: edited } });
    positions.value = edited;
    assumptions.value = [...(assumptions.value ?? []), ...added];
  }
  const { forget, ...history } = useEditHistory(owner, () => positions.value, save);

  function clear(): void {
    [positions.value, assumptions.value] = [[], undefined];
    forget();
  }
  watch(owner, clear);

  return { positions, assumptions, clear, ...history };
});

/** The book or the trades: positions that can be edited. */
export type Ledger = Pick<
  ReturnType<typeof useTrades>,
  'positions' | 'assumptions' | 'edit' | 'undo' | 'redo' | 'canUndo' | 'canRedo'
>;

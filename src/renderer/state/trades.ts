import { defineStore } from 'pinia';
import { computed } from 'vue';
import type { Assumption } from '../../contract/book.ts';
import type { Position } from '../../contract/engine-data.ts';
import { call } from '../api/call.ts';
import { useBook } from './book.ts';
import { type Positions, useEditHistory } from './edit-history.ts';
import { useWorkspace } from './workspace.ts';

const NONE: Positions = [];

/** What-if trades against the open book. Each book's wait for it, across restarts too. */
export const useTrades = defineStore('trades', () => {
  const book = useBook();
  const owner = () => book.entry?.id;
  const { preferences, prefer } = useWorkspace();
  const draft = computed(() => preferences.tradesDraft?.[String(owner())]);
  const positions = computed((): Positions | undefined => draft.value?.positions ?? NONE);
  const assumptions = computed(() => draft.value?.assumptions);

  function keep(id: number | undefined, positions: Positions, assumptions?: readonly Assumption[]): void {
    prefer({ tradesDraft: { ...preferences.tradesDraft, [String(id)]: { positions, assumptions } } });
  }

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
    const [id, all] = [owner(), [...(assumptions.value ?? []), ...added]];
    await call('checkBook', { book: { positions: edited } });
    keep(id, edited, all);
  }
  const { forget, ...history } = useEditHistory(owner, () => positions.value, save);

  function clear(): void {
    keep(owner(), NONE);
    forget();
  }

  return { positions, assumptions, clear, ...history };
});

/** The book or the trades: positions that can be edited. */
export type Ledger = Pick<
  ReturnType<typeof useTrades>,
  'positions' | 'assumptions' | 'edit' | 'changing' | 'perform' | 'undo' | 'redo' | 'canUndo' | 'canRedo'
>;

import { defineStore } from 'pinia';
import { computed, shallowReactive, watch } from 'vue';
import type { Position } from '../../contract/engine-data.ts';
import { call } from '../api/call.ts';
import { useOpenDocument } from './open-document.ts';

type Positions = readonly Position[];

export const useBook = defineStore('book', () => {
  const { entries, entry, loaded, stored, reload, choose, adopt } = useOpenDocument('book');
  const document = computed(() => stored.value?.body);
  const data = computed(() => document.value?.book);
  const past = shallowReactive<Positions[]>([]);
  const future = shallowReactive<Positions[]>([]);

  function forgetHistory(): void {
    past.length = future.length = 0;
  }
  watch(() => entry.value?.id, forgetHistory);

  /** The screen shows an edit only once it is stored. Untouched positions keep their identity. */
  async function save(positions: Positions): Promise<void> {
    const before = stored.value;
    if (!before) return;
    const { id, revision } = before;
    try {
      const saved = await call('saveBook', { id, revision, book: { positions } });
      if (stored.value !== before) return;
      loaded.value = { ...before, revision: saved.revision, body: { ...before.body, book: { positions } } };
    } catch (error) {
      // The cause may be another window's edit, which an undo here must not wipe out.
      await reload();
      if (stored.value?.revision !== revision) forgetHistory();
      throw error;
    }
  }

  let queue: Promise<unknown> = Promise.resolve();

  /** Each step starts from what the one before it stored, and is dropped if another book is opened first. */
  function inTurn(step: (positions: Positions) => Promise<void>): Promise<void> {
    const id = entry.value?.id;
    const done = queue.then(() =>
      data.value && entry.value?.id === id ? step(data.value.positions) : undefined,
    );
    queue = done.catch(() => undefined);
    return done;
  }

  function edit(change: (positions: Positions) => Positions): Promise<void> {
    return inTurn(async (positions) => {
      await save(change(positions));
      past.push(positions);
      future.length = 0;
    });
  }

  function travel(from: Positions[], to: Positions[]): Promise<void> {
    return inTurn(async (positions) => {
      const target = from.at(-1);
      if (!target) return;
      await save(target);
      from.pop();
      to.push(positions);
    });
  }

  return {
    entries,
    entry,
    document,
    data,
    choose,
    adopt,
    edit,
    canUndo: computed(() => past.length > 0),
    canRedo: computed(() => future.length > 0),
    undo: () => travel(past, future),
    redo: () => travel(future, past),
  };
});

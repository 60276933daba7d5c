import { defineStore } from 'pinia';
import { computed } from 'vue';
import type { Assumption } from '../../contract/book.ts';
import { call } from '../api/call.ts';
import { type Positions, useEditHistory } from './edit-history.ts';
import { useOpenDocument } from './open-document.ts';

/** The stretch of `after` that lies between the ends which it shares with `before`. */
function changeOf(before: Positions, after: Positions) {
  const most = Math.min(before.length, after.length);
  let [first, last] = [0, 0];
  while (first < most && before[first] === after[first]) first++;
  while (first + last < most && before.at(-1 - last) === after.at(-1 - last)) last++;
  return { keep: { first, last }, book: { positions: after.slice(first, after.length - last) } };
}

export const useBook = defineStore('book', () => {
  const { entries, entry, loaded, stored, reload, choose, adopt } = useOpenDocument('book');
  const document = computed(() => stored.value?.body);
  const data = computed(() => document.value?.book);
  const positions = computed(() => data.value?.positions);
  const assumptions = computed(() => document.value?.assumptions);

  /** The screen shows an edit only once it is stored. Untouched positions keep their identity. */
  async function save(positions: Positions, added?: readonly Assumption[]): Promise<void> {
    const before = stored.value;
    if (!before) return;
    const { id, revision, body } = before;
    const all = added?.length ? [...(body.assumptions ?? []), ...added] : undefined;
    try {
      const saved = await call('saveBook', {
        id,
        revision,
        ...changeOf(body.book.positions, positions),
        assumptions: all,
      });
      if (stored.value !== before) return;
      const edited = { ...body, book: { positions }, assumptions: all ?? body.assumptions };
      loaded.value = { ...before, revision: saved.revision, body: edited };
    } catch (error) {
      // The cause may be another window's edit, which an undo here must not wipe out.
      await reload();
      if (stored.value?.revision === revision) loaded.value = before;
      else forget();
      throw error;
    }
  }
  /** The user has dealt with what the book's file held besides its positions. */
  async function dismissOmitted(): Promise<void> {
    if (!stored.value) return;
    const { id, revision, body } = stored.value;
    const keep = { first: body.book.positions.length, last: 0 };
    await call('saveBook', { id, revision, keep, book: { positions: [] }, omitted: [] }).finally(reload);
  }
  const { forget, ...history } = useEditHistory(
    () => entry.value?.id,
    () => positions.value,
    save,
  );

  return {
    entries,
    entry,
    document,
    data,
    positions,
    assumptions,
    choose,
    adopt,
    dismissOmitted,
    ...history,
  };
});

import { computed, shallowRef, watch, type WatchSource } from 'vue';
import type { DocumentEntry, Documents, Stored } from '../../contract/documents.ts';
import { useBook } from './book.ts';
import { useMarket } from './market.ts';
import { useWorkspace } from './workspace.ts';

type RunKind = 'run' | 'review';

export interface SavedRun<Kind extends RunKind = RunKind> {
  readonly entries: readonly DocumentEntry[];
  /** The run that is shown in place of the live result. */
  readonly shown?: DocumentEntry & { readonly body: Documents[Kind] };
  readonly open: (id: number) => Promise<void>;
  readonly close: () => void;
}

/** A screen goes back to live when the market, the book or one of its own `settings` changes. */
export function useSavedRun<Kind extends RunKind>(kind: Kind, ...settings: WatchSource[]): SavedRun<Kind> {
  const [workspace, market, book] = [useWorkspace(), useMarket(), useBook()];
  const entries = computed(() => workspace.entriesOf(kind));
  const opened = shallowRef<Stored<Kind>>();
  // The list knows of a renaming or a deletion.
  const shown = computed(() => {
    const entry = entries.value.find(({ id }) => id === opened.value?.id);
    return entry && opened.value && { ...entry, body: opened.value.body };
  });
  const close = () => void (opened.value = undefined);
  watch([() => market.entry?.id, () => book.entry?.id, ...settings], close);

  return {
    get entries() {
      return entries.value;
    },
    get shown() {
      return shown.value;
    },
    open: async (id) => void (opened.value = await workspace.read<Kind>(id)),
    close,
  };
}

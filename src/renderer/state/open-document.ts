import { computed, shallowRef, watch } from 'vue';
import type { Stored } from '../../contract/documents.ts';
import { useWorkspace } from './workspace.ts';

/** The market or the book that every screen works on: the one last chosen, or else the newest. */
export function useOpenDocument<Kind extends 'market' | 'book' | 'history'>(kind: Kind) {
  const workspace = useWorkspace();
  const preference = `${kind}Id` as const;
  const entries = computed(() => workspace.entriesOf(kind));
  const entry = computed(
    () => entries.value.find(({ id }) => id === workspace.preferences[preference]) ?? entries.value.at(0),
  );
  const loaded = shallowRef<Stored<Kind>>();
  /** Absent while another is loading, so that nothing is worked out for the wrong one. */
  const stored = computed(() => (loaded.value?.id === entry.value?.id ? loaded.value : undefined));

  async function reload(): Promise<void> {
    const document = entry.value && (await workspace.read<Kind>(entry.value.id));
    if (document?.id === entry.value?.id) loaded.value = document;
  }
  watch(
    () => entry.value?.id,
    () => stored.value ?? reload(),
    { immediate: true },
  );

  function choose(id: number): void {
    workspace.prefer({ [preference]: id });
  }

  /** Opens a document that has just been stored. */
  async function adopt(document: Stored<Kind>): Promise<void> {
    await workspace.refresh();
    loaded.value = document;
    choose(document.id);
  }

  return { entries, entry, loaded, stored, reload, choose, adopt };
}

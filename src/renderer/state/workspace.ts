import { defineStore } from 'pinia';
import { shallowReactive, shallowRef } from 'vue';
import type { DocumentEntry, DocumentKind, Stored } from '../../contract/documents.ts';
import type { Catalogue, Preferences } from '../../contract/workspace.ts';
import { call } from '../api/call.ts';

const SLIDER_SAVED_EVERY_MS = 400;

/** What is stored, and where the user left off. */
export const useWorkspace = defineStore('workspace', () => {
  const ready = shallowRef(false);
  /** No screen is shown until `open` has filled this. */
  const catalogue = shallowReactive({} as Catalogue);
  const preferences = shallowReactive<Preferences>({});
  const documents = shallowRef<readonly DocumentEntry[]>([]);

  async function refresh(): Promise<void> {
    documents.value = await call('listDocuments', {});
  }

  async function open(): Promise<void> {
    const [workspace] = await Promise.all([call('openWorkspace', {}), refresh()]);
    Object.assign(catalogue, workspace.catalogue);
    Object.assign(preferences, workspace.preferences);
    ready.value = true;
  }

  /** Undoes a deletion, and says so. */
  async function restore(id: number): Promise<string> {
    const { name } = await call('restoreDocument', { id });
    await refresh();
    return `Restored "${name}".`;
  }

  let unsaved: Preferences | undefined;
  let saving = false;

  /** One write at a time, so that a dragged slider's last value is the one kept. */
  async function saveChanges(): Promise<void> {
    saving = true;
    try {
      while (unsaved) {
        const changes = unsaved;
        unsaved = undefined;
        await call('savePreferences', changes);
        // Each write waits for the disk, which a dragged slider should not do at every step.
        if (changes.scenarios) await new Promise((resolve) => setTimeout(resolve, SLIDER_SAVED_EVERY_MS));
      }
    } finally {
      saving = false;
    }
  }

  function prefer(changes: Preferences): void {
    Object.assign(preferences, changes);
    unsaved = { ...unsaved, ...changes };
    if (!saving) void saveChanges();
  }

  return {
    ready,
    catalogue,
    preferences,
    open,
    refresh,
    restore,
    prefer,
    entriesOf: (kind: DocumentKind) => documents.value.filter((entry) => entry.kind === kind),
    read: <Kind extends DocumentKind>(id: number) => call('openDocument', { id }) as Promise<Stored<Kind>>,
  };
});

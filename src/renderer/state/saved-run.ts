import { computed, shallowRef, watch, type WatchSource } from 'vue';
import type { DocumentEntry, Documents, Stored } from '../../contract/documents.ts';
import type { Control } from '../../contract/protocol.ts';
import { useBook } from './book.ts';
import { useCommands } from './commands.ts';
import { useMarket } from './market.ts';
import { useNotices } from './notices.ts';
import { useQuestions } from './questions.ts';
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

/** An up-to-date result: the name to offer for it, and how to store it. */
export interface Savable {
  readonly name: string;
  readonly save: (name: string, control: Control) => Promise<DocumentEntry>;
}

/** Offers "Save run" in the menu and on its key, and gives the same for a button. */
export function useSaveRun(live: () => Savable | undefined): () => void {
  const [workspace, notices, { ask }] = [useWorkspace(), useNotices(), useQuestions()];

  function run(): void {
    const result = live();
    if (!result) return;
    ask({
      title: 'Save run',
      text: 'A saved run stays as it is when its inputs change.',
      name: result.name,
      verb: 'Save',
      async act(name, control) {
        const saved = await result.save(name, control);
        await workspace.refresh();
        notices.confirm(`Saved "${saved.name}".`);
      },
    });
  }

  useCommands(() => [{ menu: 'File', label: 'Save run…', keys: 'CmdOrCtrl+S', disabled: !live(), run }]);
  return run;
}

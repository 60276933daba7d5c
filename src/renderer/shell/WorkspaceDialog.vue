<script setup lang="ts">
import { shallowRef } from 'vue';
import { DAYS_IN_BIN, type DeletedEntry } from '../../contract/documents.ts';
import { counted } from '../../contract/numbers.ts';
import type { Control } from '../../contract/protocol.ts';
import { call } from '../api/call.ts';
import { chooseFiles, saveFile, toUpload } from '../api/files.ts';
import ModalDialog from '../components/ModalDialog.vue';
import ProgressBar from '../components/ProgressBar.vue';
import { useAction } from '../state/action.ts';
import { useQuestions } from '../state/questions.ts';
import { useWorkspace } from '../state/workspace.ts';

/** A cancelled worker has finished or been stopped by then. */
const STOPPED_MS = 700;

const workspace = useWorkspace();
const { ask } = useQuestions();
const deleted = shallowRef<readonly DeletedEntry[]>([]);
const action = useAction();
const outcome = shallowRef<string>();
const moment = new Intl.DateTimeFormat('sv', { dateStyle: 'short', timeStyle: 'short' });

/** `work` says what it did. */
async function attempt(work?: (control: Control) => Promise<string | undefined>): Promise<void> {
  outcome.value = undefined;
  await action.run(async (control) => {
    outcome.value = await work?.(control);
    deleted.value = await call('listDeleted', {});
  });
}

async function exportAll(control: Control): Promise<string> {
  const name = `smiledesk-${moment.format(new Date()).slice(0, 10)}.sqlite`;
  saveFile({ name, base64: await call('exportWorkspace', {}, control) });
  return `Exported ${name}.`;
}

async function importAll(): Promise<void> {
  if (action.pending) return;
  const [file] = await chooseFiles(false);
  if (!file) return;
  await attempt(async (control) => {
    // A cancel may come too late, so the screens are brought up to date either way.
    const { added, alreadyHere } = await call(
      'importWorkspace',
      { file: await toUpload(file) },
      control,
    ).finally(async () => {
      if (control.signal?.aborted) await new Promise((resolve) => setTimeout(resolve, STOPPED_MS));
      await workspace.open();
    });
    return `Added ${counted(added, 'item')}; ${alreadyHere} here already.`;
  });
}

function emptyBin(): void {
  ask({
    title: 'Empty the bin',
    text: `${counted(deleted.value.length, 'item')} will be deleted for good.`,
    verb: 'Delete',
    act: () => call('emptyBin', {}).then(() => attempt()),
  });
}

void call('listDeleted', {}).then((entries) => (deleted.value = entries));
</script>

<template>
  <ModalDialog title="Workspace" :problem="action.problem" leave="Close">
    <p class="muted">
      An export is one file with everything that is saved. An import adds what it holds and takes its
      settings, but replaces no item.
    </p>
    <div class="row">
      <button type="button" :aria-disabled="action.pending" @click="attempt(exportAll)">
        Export workspace
      </button>
      <button type="button" :aria-disabled="action.pending" @click="importAll">Import workspace…</button>
      <template v-if="action.pending">
        <ProgressBar class="fill" :progress="action.progress" />
        <button type="button" @click="action.cancel">Cancel</button>
      </template>
    </div>
    <p v-if="outcome" role="status">{{ outcome }}</p>
    <h2 class="eyebrow">Bin</h2>
    <p class="muted">
      {{ deleted.length ? '' : 'Empty. ' }}What you delete is kept for {{ DAYS_IN_BIN }} days.
    </p>
    <ul v-if="deleted.length">
      <li v-for="{ id, kind, name, deletedAt } in deleted" :key="id" class="row">
        <span class="fill clipped" :title="name">{{ name }}</span>
        <span class="muted">{{ kind }}, {{ moment.format(new Date(deletedAt)) }}</span>
        <button
          type="button"
          :aria-label="`Restore ${name}`"
          :aria-disabled="action.pending"
          @click="attempt(() => workspace.restore(id))"
        >
          Restore
        </button>
      </li>
    </ul>
    <template v-if="deleted.length" #confirm>
      <button type="button" :aria-disabled="action.pending" @click="emptyBin">Empty the bin…</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
ul {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 4px;
  max-height: 240px;
  margin: 0;
  padding: 0;
  overflow-y: auto;
}
</style>

<script setup lang="ts">
import type { DocumentEntry } from '../../contract/documents.ts';
import type { Control } from '../../contract/protocol.ts';
import { useCommands } from '../state/commands.ts';
import { useNotices } from '../state/notices.ts';
import { useQuestions } from '../state/questions.ts';
import type { SavedRun } from '../state/saved-run.ts';
import { useWorkspace } from '../state/workspace.ts';
import DocumentActions from './DocumentActions.vue';
import DocumentPicker from './DocumentPicker.vue';

/** Saves the live result, and opens the saved ones. The slot adds to what can be done with an open run. */
const { of, live } = defineProps<{
  of: SavedRun;
  /** Absent while there is nothing up to date to save. */
  live?: { name: string; save: (name: string, control: Control) => Promise<DocumentEntry> };
}>();
const [workspace, notices, { ask }] = [useWorkspace(), useNotices(), useQuestions()];

function saveRun(): void {
  if (!live) return;
  const { name, save } = live;
  async function act(name: string, control: Control): Promise<void> {
    const saved = await save(name, control);
    await workspace.refresh();
    notices.confirm(`Saved "${saved.name}".`);
  }
  const text = 'A run keeps its own copy of every input, so it stays as it is when they change.';
  ask({ title: 'Save run', text, name, verb: 'Save', act });
}

useCommands(() => [
  { menu: 'File', label: 'Save run…', keys: 'CmdOrCtrl+S', disabled: !live || !!of.shown, run: saveRun },
]);
</script>

<template>
  <DocumentPicker
    class="runs"
    label="Saved run"
    :entries="of.entries"
    :chosen="of.shown"
    placeholder="Saved runs"
    @choose="of.open"
  />
  <template v-if="of.shown">
    <slot :run="of.shown" />
    <DocumentActions :entry="of.shown" />
  </template>
  <!-- One button for both, so that it keeps the focus. -->
  <button class="primary" :disabled="!of.shown && !live" @click="of.shown ? of.close() : saveRun()">
    {{ of.shown ? 'Back to live' : 'Save run…' }}
  </button>
</template>

<style scoped>
.runs {
  flex: none;
  width: clamp(160px, 13vw, 280px);
  margin-left: 12px;
}
</style>

<script setup lang="ts">
import type { DocumentEntry } from '../../contract/documents.ts';
import { call } from '../api/call.ts';
import { useQuestions } from '../state/questions.ts';
import { useWorkspace } from '../state/workspace.ts';

defineProps<{ entry: DocumentEntry }>();
const { ask } = useQuestions();
const { refresh } = useWorkspace();

function rename({ id, kind, name }: DocumentEntry): void {
  ask({
    title: `Rename ${kind}`,
    name,
    verb: 'Rename',
    act: (name) => call('renameDocument', { id, name }).then(refresh),
  });
}

function remove({ id, kind, name }: DocumentEntry): void {
  const text = `"${name}" will be deleted for good.`;
  ask({
    title: `Delete ${kind}`,
    text,
    verb: 'Delete',
    act: () => call('deleteDocument', { id }).then(refresh),
  });
}
</script>

<template>
  <button @click="rename(entry)">Rename…</button>
  <button @click="remove(entry)">Delete…</button>
</template>

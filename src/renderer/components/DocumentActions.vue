<script setup lang="ts">
import type { DocumentEntry } from '../../contract/documents.ts';
import { call } from '../api/call.ts';
import { useNotices } from '../state/notices.ts';
import { useQuestions } from '../state/questions.ts';
import { useWorkspace } from '../state/workspace.ts';

defineProps<{ entry: DocumentEntry }>();
const { ask } = useQuestions();
const { refresh, restore } = useWorkspace();
const notices = useNotices();

function rename({ id, kind, name }: DocumentEntry): void {
  ask({
    title: `Rename ${kind}`,
    name,
    verb: 'Rename',
    act: (name) => call('renameDocument', { id, name }).then(refresh),
  });
}

async function remove({ id, name }: DocumentEntry): Promise<void> {
  await call('deleteDocument', { id });
  await refresh();
  notices.confirm(`Moved "${name}" to the bin.`, () => restore(id));
}
</script>

<template>
  <button @click="rename(entry)">Rename…</button>
  <button @click="remove(entry)">Delete</button>
</template>

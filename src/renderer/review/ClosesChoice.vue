<script setup lang="ts">
import { call } from '../api/call.ts';
import { chooseFiles, toUpload } from '../api/files.ts';
import OptionalDocument from '../components/OptionalDocument.vue';
import { useTasks } from '../state/tasks.ts';
import { useWorkspace } from '../state/workspace.ts';

const SERIES = [
  { field: 'indexId', label: 'Index closes', none: 'Index: none' },
  { field: 'volIndexId', label: 'Volatility index closes', none: 'Its VIX: none' },
] as const;
type Field = (typeof SERIES)[number]['field'];

const [workspace, tasks] = [useWorkspace(), useTasks()];

function choose(field: Field, id?: number): void {
  workspace.prefer({ closes: { ...workspace.preferences.closes, [field]: id } });
}

async function browse(field: Field): Promise<void> {
  const [file] = await chooseFiles(false);
  if (!file) return;
  await tasks.run(`Reading ${file.name}`, async (control) => {
    const { id } = await call('importCloses', { file: await toUpload(file), options: {} }, control);
    await workspace.refresh();
    choose(field, id);
  });
}
</script>

<template>
  <div v-for="{ field, label, none } in SERIES" :key="field" class="row">
    <OptionalDocument
      class="fill"
      :label="label"
      :none="none"
      :entries="workspace.entriesOf('closes')"
      :model-value="workspace.preferences.closes?.[field]"
      @update:model-value="choose(field, $event)"
    />
    <button type="button" :aria-label="`Import ${label.toLowerCase()}…`" @click="browse(field)">
      Import…
    </button>
  </div>
</template>

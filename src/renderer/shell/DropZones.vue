<script setup lang="ts">
import { ref } from 'vue';
import { droppedFiles } from '../api/files.ts';
import { IMPORTERS, type ImportKind, takesSeveral, useImports } from '../state/imports.ts';
import { useMorningImports } from '../state/morning-imports.ts';
import { useNotices } from '../state/notices.ts';

const ZONES = Object.fromEntries(Object.entries(IMPORTERS).filter(([, each]) => !('undroppable' in each)));

const { fallback } = defineProps<{ fallback: ImportKind }>();
const imports = useImports();
const notices = useNotices();
const bringIn = useMorningImports();
/** Absent unless a file is being dragged over the window. */
const target = ref<ImportKind>();

function kindAt(event: DragEvent): ImportKind {
  const zone = event.target instanceof Element ? event.target.closest<HTMLElement>('[data-imports]') : null;
  return (zone?.dataset.imports as ImportKind | undefined) ?? fallback;
}

async function importAll(kind: ImportKind, dropped: DataTransfer): Promise<void> {
  const [file, ...more] = await droppedFiles(dropped);
  if (file) await imports.start(kind, file, {}, more);
  else notices.report('Nothing was imported. The folder is empty.');
}

window.addEventListener('dragover', (event) => {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  target.value = kindAt(event);
});
window.addEventListener('dragleave', (event) => {
  if (!event.relatedTarget) target.value = undefined;
});
window.addEventListener('drop', (event) => {
  target.value = undefined;
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length === 0) return;
  event.preventDefault();
  if (event.dataTransfer && takesSeveral(kindAt(event))) void importAll(kindAt(event), event.dataTransfer);
  else if (kindAt(event) === 'market') void bringIn.today(files);
  else if (files.length > 1) notices.report('Nothing was imported. Drop one file at a time.');
  else void imports.start(kindAt(event), files[0]);
});
</script>

<template>
  <div v-if="target" class="zones">
    <div
      v-for="({ title, hint }, kind) in ZONES"
      :key="kind"
      class="card centred fill"
      :class="{ target: kind === target }"
      :data-imports="kind"
    >
      <h1>{{ title }}</h1>
      <p class="muted">{{ hint }}</p>
    </div>
  </div>
</template>

<style scoped>
.zones {
  position: fixed;
  inset: 0;
  z-index: 10;
  display: flex;
  gap: 16px;
  padding: 56px 16px 16px;
  background: color-mix(in srgb, var(--page) 85%, transparent);
}
.card {
  border: 2px dashed var(--line);
}
.target {
  border-color: var(--accent);
}
</style>

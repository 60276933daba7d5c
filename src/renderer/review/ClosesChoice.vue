<script setup lang="ts">
import OptionalDocument from '../components/OptionalDocument.vue';
import { IMPORTERS, useImports } from '../state/imports.ts';
import { useWorkspace } from '../state/workspace.ts';

const SERIES = [
  { field: 'indexId', kind: 'indexCloses', none: 'Index: none' },
  { field: 'volIndexId', kind: 'volIndexCloses', none: 'Its VIX: none' },
] as const;
type Field = (typeof SERIES)[number]['field'];

const [workspace, imports] = [useWorkspace(), useImports()];

function choose(field: Field, id?: number): void {
  workspace.prefer({ closes: { ...workspace.preferences.closes, [field]: id } });
}
</script>

<template>
  <div v-for="{ field, kind, none } in SERIES" :key="field" class="row">
    <OptionalDocument
      class="fill"
      :label="IMPORTERS[kind].title"
      :none="none"
      :entries="workspace.entriesOf('closes')"
      :model-value="workspace.preferences.closes?.[field]"
      @update:model-value="choose(field, $event)"
    />
    <button
      type="button"
      :aria-label="`Import ${IMPORTERS[kind].title.toLowerCase()}…`"
      @click="imports.browse(kind)"
    >
      Import…
    </button>
  </div>
</template>

<script setup lang="ts">
import { IMPORTERS, type ImportKind, useImports } from '../state/imports.ts';

defineProps<{ kind: ImportKind }>();
const imports = useImports();
</script>

<template>
  <div class="card centred fill">
    <h2>There is no {{ kind }} yet</h2>
    <p class="muted">{{ IMPORTERS[kind].hint }}. Drop it on this window, or choose it.</p>
    <button class="primary" @click="imports.browse(kind)">Choose a file…</button>
  </div>
</template>

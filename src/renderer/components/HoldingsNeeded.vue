<script setup lang="ts">
import { useBook } from '../state/book.ts';
import { useImports } from '../state/imports.ts';
import { useMarket } from '../state/market.ts';
import { useWorkspace } from '../state/workspace.ts';
import ImportPrompt from './ImportPrompt.vue';

const [workspace, market, book, imports] = [useWorkspace(), useMarket(), useBook(), useImports()];
</script>

<template>
  <ImportPrompt v-if="!market.entry || !book.entry" :kind="market.entry ? 'book' : 'market'" />
  <div v-else-if="book.data?.positions.length === 0" class="card centred fill">
    <h2>"{{ book.entry.name }}" has no positions yet</h2>
    <p class="muted">Add some, or import a book, and its risk appears here.</p>
    <div class="row">
      <button class="primary" @click="workspace.prefer({ screen: 'book' })">Add positions</button>
      <button @click="imports.browse('book')">Import a book…</button>
    </div>
  </div>
  <slot v-else />
</template>

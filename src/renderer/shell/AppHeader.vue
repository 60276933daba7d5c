<script setup lang="ts">
import { ref } from 'vue';
import DocumentPicker from '../components/DocumentPicker.vue';
import { useBook } from '../state/book.ts';
import { useMarket } from '../state/market.ts';
import { useTheme } from '../state/theme.ts';
import { useWorkspace } from '../state/workspace.ts';
import AppMenu from './AppMenu.vue';
import { type Screen, SCREENS } from './screens.ts';
import WorkspaceDialog from './WorkspaceDialog.vue';

defineProps<{ current: Screen }>();
const workspace = useWorkspace();
const showsWorkspace = ref(false);
const theme = useTheme();
const open = { Market: useMarket(), Book: useBook() };
</script>

<template>
  <header class="row">
    <img src="./logo.svg" width="20" height="20" alt="" />
    <strong>Smiledesk</strong>
    <nav class="fill" aria-label="Screens">
      <button
        v-for="{ name, title } in SCREENS"
        :key="name"
        :aria-current="name === current.name ? 'page' : undefined"
        @click="workspace.prefer({ screen: name })"
      >
        {{ title }}
      </button>
    </nav>
    <label v-for="(store, label) in open" :key="label" class="row">
      <span class="eyebrow">{{ label }}</span>
      <DocumentPicker
        :class="label.toLowerCase()"
        :title="store.entry?.name"
        :label="label"
        :entries="store.entries"
        :chosen="store.entry"
        placeholder="None"
        @choose="store.choose"
      />
    </label>
    <button
      class="icon"
      aria-label="Workspace"
      title="Workspace: export, import and the bin"
      @click="showsWorkspace = true"
    >
      <svg width="14" height="14" viewBox="0 0 14 14" aria-hidden="true">
        <path d="M1 2h12v3H1zM2 5v7h10V5M5.5 7.5h3" fill="none" stroke="currentColor" stroke-width="1.3" />
      </svg>
    </button>
    <button
      class="icon"
      :aria-label="`Use the ${theme.other} theme`"
      :title="`Use the ${theme.other} theme`"
      @click="theme.toggle"
    >
      <svg width="14" height="14" viewBox="0 0 14 14" aria-hidden="true">
        <circle cx="7" cy="7" r="6" fill="none" stroke="currentColor" stroke-width="1.3" />
        <path d="M7 1a6 6 0 0 1 0 12z" fill="currentColor" />
      </svg>
    </button>
    <WorkspaceDialog v-if="showsWorkspace" @close="showsWorkspace = false" />
    <AppMenu @workspace="showsWorkspace = true" />
  </header>
</template>

<style scoped>
header {
  height: 40px;
  padding: 0 8px 0 12px;
  border-bottom: 1px solid var(--line);
  background: var(--panel);
}
strong {
  font-size: 13px;
  font-weight: 650;
}
nav {
  display: flex;
  align-self: stretch;
  margin-left: 6px;
}
nav button {
  height: auto;
  padding: 2px clamp(6px, 0.8vw, 14px) 0;
  border-width: 0 0 2px;
  border-color: transparent;
  border-radius: 0;
  color: var(--muted);
  font-size: 13px;
  font-weight: 500;
  outline-offset: -3px;
}
nav button[aria-current]:enabled {
  border-color: var(--accent);
  color: var(--text);
}
label {
  flex: none;
}
@media (width < 1240px) {
  strong,
  label > span {
    display: none;
  }
}
select {
  width: clamp(120px, 12.5vw, 280px);
}
.market {
  width: clamp(140px, 17vw, 320px);
}
.icon {
  display: grid;
  place-items: center;
  width: 26px;
  padding: 0;
  color: var(--muted);
}
</style>

<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import { useImports } from '../state/imports.ts';
import { useQuestions } from '../state/questions.ts';
import { useTheme } from '../state/theme.ts';
import { useWorkspace } from '../state/workspace.ts';
import AppHeader from './AppHeader.vue';
import DropZones from './DropZones.vue';
import GuideStrip from './GuideStrip.vue';
import ImportDialog from './ImportDialog.vue';
import NoticeToast from './NoticeToast.vue';
import QuestionDialog from './QuestionDialog.vue';
import { FIRST_SCREEN, SCREENS } from './screens.ts';
import TaskProgress from './TaskProgress.vue';

const workspace = useWorkspace();
const imports = useImports();
const questions = useQuestions();
const screen = computed(
  () => SCREENS.find(({ name }) => name === (workspace.preferences.screen ?? FIRST_SCREEN)) ?? SCREENS[0],
);

// Tab then starts at the top of the new screen, and not wherever the old one was left.
const main = useTemplateRef('main');
watch(screen, () => document.activeElement?.closest('nav, dialog') ?? main.value?.focus());

useTheme();
void workspace.open();
</script>

<template>
  <div v-if="workspace.ready" class="shell">
    <AppHeader :current="screen" />
    <main ref="main" class="stack" tabindex="-1" :aria-label="screen.title">
      <GuideStrip v-if="screen.name === FIRST_SCREEN && !workspace.preferences.guideDismissed" />
      <KeepAlive><component :is="screen.view" :key="screen.name" /></KeepAlive>
    </main>
    <DropZones :fallback="screen.imports" />
    <ImportDialog v-if="imports.task" :task="imports.task" />
    <QuestionDialog v-if="questions.question" :question="questions.question" />
  </div>
  <TaskProgress />
  <NoticeToast />
</template>

<style scoped>
.shell {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  min-width: 1060px;
  height: 100%;
  min-height: 580px;
}
main {
  padding: 8px;
  outline: none;
}
</style>

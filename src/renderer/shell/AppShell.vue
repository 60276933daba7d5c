<script setup lang="ts">
import { computed } from 'vue';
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

useTheme();
void workspace.open();
</script>

<template>
  <div v-if="workspace.ready" class="shell">
    <AppHeader :current="screen" />
    <main class="stack">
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
}
</style>

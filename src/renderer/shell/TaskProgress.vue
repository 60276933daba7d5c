<script setup lang="ts">
import ProgressBar from '../components/ProgressBar.vue';
import { useTasks } from '../state/tasks.ts';

const { running } = useTasks();
</script>

<template>
  <div class="stack tasks">
    <div v-for="(task, i) in running" :key="i" class="card floating row" role="status">
      <span class="fill">{{ task.label }}</span>
      <ProgressBar :progress="task.progress" />
      <button @click="task.abort.abort()">Cancel</button>
    </div>
  </div>
</template>

<style scoped>
.tasks {
  position: fixed;
  right: 16px;
  bottom: 48px;
  z-index: 20;
}
.card {
  padding: 6px 6px 6px 12px;
}
</style>

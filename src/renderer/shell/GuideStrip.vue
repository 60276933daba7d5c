<script setup lang="ts">
import { useWorkspace } from '../state/workspace.ts';

const { prefer } = useWorkspace();
</script>

<template>
  <section class="card row" aria-label="What to do">
    <strong>What to do</strong>
    <p class="clipped fill">
      Click a cell to see what lies behind it. To use your own chains and positions, drop them on this window,
      or follow the morning's steps.
    </p>
    <button class="primary" @click="prefer({ screen: 'morning' })">Start the morning</button>
    <button @click="prefer({ guideDismissed: true })">Hide this</button>
  </section>
</template>

<style scoped>
section {
  padding: 3px 4px 3px 10px;
  border-left: 3px solid var(--accent);
}
button {
  height: 22px;
}
</style>

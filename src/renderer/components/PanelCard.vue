<script setup lang="ts">
defineProps<{ title: string; note?: string }>();
</script>

<template>
  <section class="card panel" :aria-label="title">
    <header class="row">
      <h2>{{ title }}</h2>
      <span class="muted clipped fill" :title="note">{{ note }}</span>
      <slot name="tools" />
    </header>
    <slot />
  </section>
</template>

<style scoped>
.panel {
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
  overflow: hidden;
}
header {
  flex: none;
  height: 34px;
  padding: 0 6px 0 10px;
  border-bottom: 1px solid var(--line);
}
h2 {
  white-space: nowrap;
}
</style>

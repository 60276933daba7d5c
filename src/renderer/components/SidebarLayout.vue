<template>
  <div class="layout fill">
    <aside class="card stack"><slot name="controls" /></aside>
    <slot />
  </div>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template: minmax(0, 1fr) / 224px minmax(0, 1fr);
  gap: 8px;
}
aside {
  gap: 6px;
  padding: 10px 12px;
  overflow: auto;
}
aside > :deep(*) {
  flex: none;
}
aside > :deep(h2:not(:first-child)) {
  margin-top: 8px;
}
</style>

<template>
  <div class="fields"><slot /></div>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(106px, 1fr));
  gap: 6px 8px;
}
.fields > :deep(.whole) {
  grid-column: 1 / -1;
}
.fields > :deep(.double) {
  grid-column: span 2;
}
.fields :deep(.labelled) {
  display: grid;
  align-content: start;
  gap: 1px;
  min-width: 0;
}
.fields :deep(.labelled > span) {
  color: var(--muted);
  font-size: 11px;
}
</style>

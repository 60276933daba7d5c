<script setup lang="ts">
/** For the small tables that hold drawings or buttons, which the data grid does not. */
defineProps<{ role?: 'grid'; label: string }>();
</script>

<template>
  <div class="scrolling fill">
    <table class="plain-table number" :role="role" :aria-label="label">
      <slot />
    </table>
  </div>
</template>

<!-- Not scoped, and as weak as a tag's rule, so that the user of a table can override it. -->
<style>
.plain-table {
  width: 100%;
  border-collapse: collapse;
  white-space: nowrap;
}
:where(.plain-table) :is(th, td) {
  height: 21px;
  padding: 0 8px;
  font-weight: inherit;
  text-align: right;
}
:where(.plain-table) th:first-child {
  text-align: left;
}
:where(.plain-table) thead {
  background: var(--raised);
  font-size: 11px;
  font-weight: 600;
}
</style>

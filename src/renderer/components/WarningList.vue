<script setup lang="ts">
defineProps<{ warnings: readonly string[] }>();
</script>

<template>
  <details v-if="warnings.length > 0" class="card">
    <summary class="clipped">
      <strong class="warning"
        >{{ warnings.length }} {{ warnings.length === 1 ? 'warning' : 'warnings' }}</strong
      >
      <span class="muted first">{{ warnings[0] }}</span>
    </summary>
    <ul tabindex="0">
      <li v-for="(warning, i) in warnings" :key="i">{{ warning }}</li>
    </ul>
  </details>
</template>

<style scoped>
details {
  flex: none;
}
summary {
  padding: 4px 10px;
  cursor: pointer;
}
.first {
  margin-left: 8px;
}
[open] .first {
  display: none;
}
ul {
  max-height: 120px;
  padding: 0 10px 6px 24px;
  overflow: auto;
}
</style>

<script setup lang="ts" generic="Value extends string">
defineProps<{ label: string; choices: Partial<Record<Value, string>> }>();
const chosen = defineModel<Value>({ required: true });
</script>

<template>
  <div class="segments" role="group" :aria-label="label">
    <button
      v-for="(text, value) in choices"
      :key="value"
      type="button"
      :aria-pressed="value === chosen"
      @click="chosen = value as Value"
    >
      {{ text }}
    </button>
  </div>
</template>

<style scoped>
.segments {
  display: flex;
  padding: 1px;
  border-radius: 5px;
  background: var(--page);
}
button {
  flex: auto;
  height: 22px;
  padding: 0 8px;
  border-color: transparent;
  background: none;
  color: var(--muted);
}
button[aria-pressed='true'] {
  border-color: var(--line);
  background: var(--panel);
  color: var(--text);
}
</style>

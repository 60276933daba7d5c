<script setup lang="ts" generic="Value extends string">
/** For a `FieldGrid`. */
defineProps<{ label: string; choices: Partial<Record<Value, string>>; hint?: string }>();
const chosen = defineModel<Value>({ required: true });
</script>

<template>
  <label class="labelled" :title="hint">
    <span class="clipped">{{ label }}</span>
    <select v-model="chosen" :aria-label="label">
      <option v-for="(text, value) in choices" :key="value" :value="value">{{ text }}</option>
    </select>
  </label>
</template>

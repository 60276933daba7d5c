<script setup lang="ts">
import type { DocumentEntry } from '../../contract/documents.ts';

const { chosen } = defineProps<{
  label: string;
  entries: readonly DocumentEntry[];
  chosen?: DocumentEntry;
  /** Shown while none is chosen. */
  placeholder: string;
}>();
const emit = defineEmits<{ choose: [id: number] }>();

function onChange(event: Event): void {
  const select = event.target as HTMLSelectElement;
  const id = Number(select.value);
  // The choice shows once it has been acted on.
  select.value = String(chosen?.id ?? '');
  emit('choose', id);
}
</script>

<template>
  <select :aria-label="label" :value="chosen?.id ?? ''" :disabled="entries.length === 0" @change="onChange">
    <option v-if="!chosen" value="" disabled>{{ placeholder }}</option>
    <option v-for="{ id, name } in entries" :key="id" :value="id">{{ name }}</option>
  </select>
</template>

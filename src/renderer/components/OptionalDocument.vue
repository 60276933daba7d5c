<script setup lang="ts">
import type { DocumentEntry } from '../../contract/documents.ts';

/** Picks a stored document, or `none`. */
defineProps<{ label: string; entries: readonly DocumentEntry[]; none: string }>();
const chosen = defineModel<number>();
</script>

<template>
  <select
    :aria-label="label"
    :value="entries.find(({ id }) => id === chosen)?.id ?? ''"
    @change="chosen = Number(($event.target as HTMLSelectElement).value) || undefined"
  >
    <option value="">{{ none }}</option>
    <option v-for="{ id, name } in entries" :key="id" :value="id">{{ name }}</option>
  </select>
</template>

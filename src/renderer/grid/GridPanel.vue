<script setup lang="ts" generic="Row extends { readonly id: string }">
import type { ColDef } from 'ag-grid-community';
import { ref, useTemplateRef } from 'vue';
import PanelCard from '../components/PanelCard.vue';
import { useNotices } from '../state/notices.ts';
import DataGrid from './DataGrid.vue';

/** A table of fewer rows is read at a glance, and needs no filter. */
const FEW = 8;

defineProps<{
  title: string;
  note?: string;
  rows: Row[];
  columns: ColDef<Row>[];
  total?: Row;
  current?: string;
  /** Said in place of a table without rows. */
  empty?: string;
}>();
const emit = defineEmits<{ pick: [row: Row] }>();
const grid = useTemplateRef('grid');
const filter = ref('');
const copy = () => grid.value?.copy() && useNotices().confirm('Copied the table.');
</script>

<template>
  <PanelCard :title="title" :note="note">
    <template #tools>
      <slot name="tools" />
      <input
        v-if="rows.length > FEW || filter"
        v-model="filter"
        class="field"
        type="search"
        placeholder="Filter"
        :aria-label="`Filter: ${title}`"
      />
      <button
        v-if="rows.length > 0"
        :aria-label="`Copy: ${title}`"
        title="Copy the table, for a spreadsheet"
        @click="copy"
      >
        Copy
      </button>
    </template>
    <DataGrid
      v-if="rows.length > 0"
      ref="grid"
      :rows="rows"
      :columns="columns"
      :total="total"
      :current="current"
      :filter="filter"
      @pick="emit('pick', $event)"
    />
    <div v-else class="centred fill muted">
      <p>{{ empty }}</p>
    </div>
  </PanelCard>
</template>

<style scoped>
input {
  width: 96px;
}
</style>

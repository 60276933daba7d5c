<script setup lang="ts">
import { computed } from 'vue';
import { describeContract } from '../../../contract/contract-text.ts';
import type { Position } from '../../../contract/engine-data.ts';
import { counted } from '../../../contract/numbers.ts';
import FormDialog from '../../components/FormDialog.vue';
import { numberColumn, textColumn } from '../../grid/columns.ts';
import DataGrid from '../../grid/DataGrid.vue';
import type { Calculation } from '../../state/calculation.ts';
import type { Addition } from './position-edits.ts';

/** Shows what the fields in its slot would add, before anything is stored. */
const { preview, act } = defineProps<{
  title: string;
  preview: Calculation<object, Addition & { readonly warnings: readonly string[] }>;
  act: (addition: Addition) => Promise<unknown>;
}>();
const found = computed(() => preview.result?.output);
const rows = computed(() => [...(found.value?.positions ?? [])]);

const asWritten = {
  valueFormatter: ({ value }: { value: unknown }) =>
    typeof value === 'number' ? value.toLocaleString('en-US', { maximumFractionDigits: 6 }) : '',
};
const columns = [
  textColumn<Position>('Contract', describeContract, { flex: 4 }),
  numberColumn<Position>('Quantity', (row) => row.quantity ?? 1, 0, asWritten),
  numberColumn<Position>('Mult.', (row) => row.multiplier ?? 1, 0, asWritten),
  numberColumn<Position>('Mark', (row) => row.mark, 0, asWritten),
];

const verb = computed(() => `Add ${found.value ? counted(rows.value.length, 'position') : ''}`);
const add = () => (found.value && !preview.pending ? act(found.value) : undefined);
</script>

<template>
  <FormDialog class="wide" :title="title" :verb="verb" :act="add" :disabled="!found || preview.pending">
    <slot />
    <div class="card stack preview" :class="{ stale: preview.pending }" :aria-busy="preview.pending">
      <p v-if="preview.problem" class="warning centred fill" role="alert">{{ preview.problem }}</p>
      <DataGrid v-else :rows="rows" :columns="columns" />
    </div>
    <ul class="muted notes">
      <li v-for="warning in found?.warnings" :key="warning">{{ warning }}</li>
    </ul>
  </FormDialog>
</template>

<style scoped>
dialog.wide {
  width: 620px;
}
dialog.mapping {
  width: 940px;
}
.preview {
  height: 150px;
  overflow: auto;
}
.stale {
  opacity: 0.4;
  transition: opacity 0.1s 0.15s;
}
.notes {
  min-height: 52px;
  list-style: none;
}
</style>

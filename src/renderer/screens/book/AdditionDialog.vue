<script setup lang="ts">
import { computed, ref } from 'vue';
import { describeContract } from '../../../contract/contract-text.ts';
import type { Position } from '../../../contract/engine-data.ts';
import { counted } from '../../../contract/numbers.ts';
import { messageOf } from '../../api/call.ts';
import ModalDialog from '../../components/ModalDialog.vue';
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
const emit = defineEmits<{ close: [] }>();
const failure = ref<string>();
const acting = ref(false);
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

async function submit(): Promise<void> {
  if (!found.value || preview.pending || acting.value) return;
  acting.value = true;
  await act(found.value).then(
    () => emit('close'),
    (error: unknown) => (failure.value = messageOf(error)),
  );
  acting.value = false;
}

// A reader's remedy may name a command-line option.
const problem = computed(() => preview.problem?.replace(/ Give --.*$/, ''));
</script>

<template>
  <ModalDialog class="wide" :title="title" :problem="failure" @submit="submit" @close="emit('close')">
    <slot />
    <div class="card stack preview" :class="{ stale: preview.pending }" :aria-busy="preview.pending">
      <p v-if="problem" class="warning centred fill" role="alert">{{ problem }}</p>
      <DataGrid v-else :rows="rows" :columns="columns" />
    </div>
    <ul class="muted notes">
      <li v-for="warning in found?.warnings" :key="warning">{{ warning }}</li>
    </ul>
    <template #confirm>
      <button class="primary" :disabled="!found || preview.pending || acting">
        Add {{ found ? counted(rows.length, 'position') : '' }}
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
dialog.wide {
  width: 620px;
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

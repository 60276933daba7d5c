<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import type { ColumnMapping } from '../../../contract/call.ts';
import { call, needOf } from '../../api/call.ts';
import { toUpload } from '../../api/files.ts';
import ChoiceField from '../../components/ChoiceField.vue';
import ColumnMapper from '../../components/ColumnMapper.vue';
import FieldGrid from '../../components/FieldGrid.vue';
import { useCalculation } from '../../state/calculation.ts';
import { keepMapping, keptMapping } from '../../state/column-mappings.ts';
import AdditionDialog from './AdditionDialog.vue';
import type { Addition } from './position-edits.ts';

const EXAMPLE = 'Underlying\tRight\tStrike\tExpiry\tQuantity\nSPX\tPut\t5000\t2027-03-19\t-10';

const { pasted, act } = defineProps<{ pasted: string; act: (addition: Addition) => Promise<unknown> }>();
const text = ref(pasted);
const dateOrder = ref<'' | 'mdy' | 'dmy'>('');
const decimal = ref<'' | 'point' | 'comma'>('');
const file = computed(() => new File([text.value], 'Pasted rows'));
/** Present while the mapper shows. */
const columns = shallowRef<ColumnMapping>();
const firstRow = ref<'headings' | 'data'>();

async function showColumns(): Promise<void> {
  columns.value ??= (await keptMapping('book', await toUpload(file.value))) ?? {};
}

const preview = useCalculation(
  () =>
    text.value.trim() === ''
      ? undefined
      : {
          text: text.value,
          options: {
            dateOrder: dateOrder.value || undefined,
            decimal: decimal.value || undefined,
            columns: columns.value,
            firstRow: firstRow.value,
          },
        },
  async (input, control) => {
    try {
      const { book, assumptions, warnings } = await call('readPositions', input, control);
      return { positions: book.positions, assumptions, warnings };
    } catch (error) {
      if (needOf(error)?.option !== 'columns') throw error;
      await showColumns();
      throw new Error('Say above what the columns mean, and the positions will show here.', { cause: error });
    }
  },
);

/** Other rows may have other columns. */
function forgetColumns(): void {
  columns.value = firstRow.value = undefined;
}

async function add(addition: Addition): Promise<void> {
  await act(addition);
  if (columns.value && firstRow.value !== 'data')
    await keepMapping('book', await toUpload(file.value), columns.value);
}
</script>

<template>
  <AdditionDialog title="Paste positions" :preview="preview" :act="add" :class="{ mapping: columns }">
    <p class="muted">Copy rows from a spreadsheet, with or without their headings, and paste them here.</p>
    <textarea
      v-model="text"
      class="field number"
      aria-label="Rows to add"
      :placeholder="EXAMPLE"
      wrap="off"
      spellcheck="false"
      @paste="forgetColumns"
    />
    <ColumnMapper
      v-if="columns"
      v-model="columns"
      v-model:first-row="firstRow"
      :file="file"
      :kinds="['book']"
      :rows-shown="3"
    />
    <FieldGrid>
      <ChoiceField
        v-model="dateOrder"
        label="03/04/2024 means"
        :choices="{ '': 'Work it out', mdy: 'March 4', dmy: '3 April' }"
      />
      <ChoiceField
        v-model="decimal"
        label="Decimal mark"
        :choices="{ '': 'Work it out', point: '1,234.5', comma: '1.234,5' }"
      />
    </FieldGrid>
  </AdditionDialog>
</template>

<style scoped>
textarea {
  height: 110px;
  padding: 6px;
  color: inherit;
  font: inherit;
  white-space: pre;
  tab-size: 22;
  resize: none;
}
.mapping textarea {
  height: 56px;
}
</style>

<script setup lang="ts">
import { ref } from 'vue';
import { call } from '../../api/call.ts';
import ChoiceField from '../../components/ChoiceField.vue';
import FieldGrid from '../../components/FieldGrid.vue';
import { useCalculation } from '../../state/calculation.ts';
import AdditionDialog from './AdditionDialog.vue';
import type { Addition } from './position-edits.ts';

const EXAMPLE = 'Underlying\tRight\tStrike\tExpiry\tQuantity\nSPX\tPut\t5000\t2027-03-19\t-10';

const { pasted } = defineProps<{ pasted: string; act: (addition: Addition) => Promise<unknown> }>();
const text = ref(pasted);
const dateOrder = ref<'' | 'mdy' | 'dmy'>('');
const decimal = ref<'' | 'point' | 'comma'>('');

const preview = useCalculation(
  () =>
    text.value.trim() === ''
      ? undefined
      : {
          text: text.value,
          options: { dateOrder: dateOrder.value || undefined, decimal: decimal.value || undefined },
        },
  async (input, control) => {
    const { book, assumptions, warnings } = await call('readPositions', input, control);
    return { positions: book.positions, assumptions, warnings };
  },
);
</script>

<template>
  <AdditionDialog title="Paste positions" :preview="preview" :act="act">
    <p class="muted">Copy rows from a spreadsheet, with their headings, and paste them here.</p>
    <textarea
      v-model="text"
      class="field number"
      aria-label="Rows to add"
      :placeholder="EXAMPLE"
      wrap="off"
      spellcheck="false"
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
</style>

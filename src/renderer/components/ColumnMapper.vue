<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { ColumnMapping } from '../../contract/call.ts';
import type { TableKind } from '../../contract/market.ts';
import { call } from '../api/call.ts';
import { toUpload } from '../api/files.ts';
import CalculationView from './CalculationView.vue';
import SegmentedChoice from './SegmentedChoice.vue';
import { useCalculation } from '../state/calculation.ts';

const TABLES: Record<TableKind, { label: string; needs: string }> = {
  chain: { label: 'Option chain', needs: 'bid and ask, with a symbol or with expiry, strike and right' },
  vols: { label: 'List of volatilities', needs: 'expiry, strike and vol' },
  book: { label: 'Book', needs: 'quantity, with a symbol or with underlying, right, strike and expiry' },
  curve: { label: 'Curve', needs: 'maturity, with zero rate, par yield or discount factor' },
  dividends: { label: 'Dividends', needs: 'ex date and amount' },
  closes: { label: 'Closes', needs: 'date and close' },
};

const {
  file,
  kinds,
  rowsShown = 7,
} = defineProps<{ file: File; rowsShown?: number; kinds: readonly TableKind[] }>();
const columns = defineModel<ColumnMapping>({ required: true });
/** Only a book may come without headings. */
const firstRow = defineModel<'headings' | 'data'>('firstRow');
const kind = ref('vol' in columns.value ? 'vols' : kinds[0]);
const upload = computed(() => toUpload(file));
const preview = useCalculation(
  () => ({
    upload: upload.value,
    kind: kind.value,
    options: { columns: columns.value, firstRow: firstRow.value },
  }),
  async ({ upload, ...input }, control) => call('previewTable', { ...input, file: await upload }, control),
);
const shown = computed(() => preview.result?.output);
watch(shown, (table) => {
  if (table?.lacksHeadings && kind.value === 'book') firstRow.value ??= 'data';
});
const meanings = computed(() => shown.value?.meanings.toSorted() ?? []);

/** `callBid` is shown as "call bid". */
const labelOf = (meaning: string) => meaning.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

function meaningAt(column: number): string {
  const found = Object.entries({ ...shown.value?.columns, ...columns.value });
  return found.find(([, at]) => at === column)?.[0] ?? '';
}

function assign(column: number, event: Event): void {
  const [before, meaning] = [meaningAt(column), (event.target as HTMLSelectElement).value];
  columns.value = {
    ...columns.value,
    ...(before && { [before]: null }),
    ...(meaning && { [meaning]: column }),
  };
}
</script>

<template>
  <div class="row">
    <SegmentedChoice
      v-if="kinds.length > 1"
      v-model="kind"
      label="Kind of table"
      :choices="Object.fromEntries(kinds.map((each) => [each, TABLES[each].label]))"
      @update:model-value="columns = {}"
    />
    <p v-if="shown?.isComplete" class="fill" role="status">
      These columns are enough.
      {{ firstRow === 'data' ? '' : 'They will be kept for tables with the same headings.' }}
    </p>
    <p v-else class="fill warning" role="status">Choose the columns of {{ TABLES[kind].needs }}.</p>
    <label v-if="kind === 'book'" class="row">
      <input
        type="checkbox"
        :checked="firstRow === 'data'"
        @change="firstRow = firstRow === 'data' ? 'headings' : 'data'"
      />
      No headings
    </label>
    <button type="button" :disabled="Object.keys(columns).length === 0" @click="columns = {}">Reset</button>
  </div>
  <CalculationView :of="preview" undimmed>
    <div class="card sheet" tabindex="0">
      <table v-if="shown">
        <thead>
          <tr>
            <td v-for="(heading, j) in shown.headings" :key="j">
              <select
                :aria-label="`Meaning of ${heading || `column ${j + 1}`}`"
                :class="meaningAt(j) ? 'mapped' : 'muted'"
                :value="meaningAt(j)"
                @change="assign(j, $event)"
              >
                <option value="">not used</option>
                <option v-for="meaning in meanings" :key="meaning" :value="meaning">
                  {{ labelOf(meaning) }}
                </option>
              </select>
            </td>
          </tr>
          <tr>
            <th v-for="(heading, j) in shown.headings" :key="j" scope="col">{{ heading }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(row, i) in shown.rows.slice(0, rowsShown)" :key="i">
            <td v-for="(_, j) in shown.headings" :key="j" :class="{ muted: !meaningAt(j) }">{{ row[j] }}</td>
          </tr>
        </tbody>
      </table>
    </div>
  </CalculationView>
</template>

<style scoped>
.sheet {
  min-height: 120px;
  overflow: auto;
}
table {
  min-width: 100%;
  border-collapse: collapse;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}
th,
td {
  padding: 3px 12px;
  text-align: left;
}
thead {
  background: var(--raised);
}
thead td {
  padding: 6px 3px 2px 5px;
}
select {
  width: 112px;
}
.mapped {
  border-color: var(--accent);
}
</style>

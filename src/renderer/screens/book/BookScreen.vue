<script setup lang="ts">
import type { GridOptions } from 'ag-grid-community';
import { computed, nextTick, ref, shallowRef, useTemplateRef } from 'vue';
import { counted, fixed, moneyDecimals } from '../../../contract/numbers.ts';
import { call } from '../../api/call.ts';
import CalculationView from '../../components/CalculationView.vue';
import DocumentActions from '../../components/DocumentActions.vue';
import ImportPrompt from '../../components/ImportPrompt.vue';
import PanelCard from '../../components/PanelCard.vue';
import SegmentedChoice from '../../components/SegmentedChoice.vue';
import StatTile from '../../components/StatTile.vue';
import WarningList from '../../components/WarningList.vue';
import { describeExoticTerms } from '../../../contract/contract-text.ts';
import DataGrid from '../../grid/DataGrid.vue';
import { useBook } from '../../state/book.ts';
import { lookOf } from '../../state/dynamics.ts';
import { useImports } from '../../state/imports.ts';
import { useMarket } from '../../state/market.ts';
import { useQuestions } from '../../state/questions.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { bookColumns, type Edit, GREEKS } from './book-columns.ts';
import { newPosition } from './position-edits.ts';
import { type BookRow, useValuations } from './valuations.ts';

const [workspace, market, book, imports] = [useWorkspace(), useMarket(), useBook(), useImports()];
const { ask } = useQuestions();
const grid = useTemplateRef('grid');
const filter = ref('');
const scale = ref<'cash' | 'unit'>('cash');
const selected = shallowRef(new Set<string | undefined>());
const dynamics = computed({
  get: () => workspace.preferences.greeksDynamics ?? workspace.catalogue.defaultDynamics[0],
  set: (greeksDynamics) => workspace.prefer({ greeksDynamics }),
});

const { calculation, rows, unpriced, total } = useValuations(() => dynamics.value);
const decimals = computed(() => moneyDecimals(rows.value.map((row) => row.exposure?.value ?? 0)));
const exotics = computed(() => book.data?.positions.some(describeExoticTerms) ?? false);
const columns = computed(() =>
  bookColumns({ perUnit: scale.value === 'unit', exotics: exotics.value, moneyDecimals: decimals.value }),
);
const incomplete = computed(() => (unpriced.value.length > 0 ? ', incomplete' : ''));
const totalRow = computed((): BookRow => ({ id: `Book total${incomplete.value}`, exposure: total.value }));
const money = (amount?: number) => (amount === undefined ? '…' : fixed(amount, decimals.value));
const summary = computed(
  () =>
    counted(rows.value.length, 'position') +
    (incomplete.value && `, ${fixed(unpriced.value.length, 0)} not priced`),
);
const warnings = computed(() => [
  ...new Set([
    ...(market.entry ? [] : ['There is no market to value this book in. Import one on the Market screen.']),
    ...unpriced.value.flatMap((row) => row.problem ?? []),
    ...rows.value.flatMap((row) => row.warnings ?? []),
    ...(book.document?.warnings ?? []),
  ]),
]);

const gridOptions: GridOptions<BookRow> = {
  readOnlyEdit: true,
  stopEditingWhenCellsLoseFocus: true,
  rowSelection: { mode: 'multiRow', checkboxes: false, headerCheckbox: false, enableClickSelection: true },
  onSelectionChanged: ({ api }) => (selected.value = new Set(api.getSelectedNodes().map(({ id }) => id))),
  onCellEditRequest({ data, colDef, oldValue, newValue }) {
    const text = String(newValue ?? '').trim();
    if (text === String(oldValue ?? '')) return;
    const edit = colDef.context as Edit;
    void book.edit((positions) =>
      positions.map((position) => (position.id === data.id ? edit(position, text, market.data) : position)),
    );
  },
};

async function add(): Promise<void> {
  filter.value = '';
  await book.edit((positions) => [...positions, newPosition(positions, market.data)]);
  await nextTick();
  grid.value?.reveal(rows.value.at(-1)?.id ?? '');
}

function remove(): Promise<void> {
  const ids = selected.value;
  return book.edit((positions) => positions.filter(({ id }) => !ids.has(id)));
}

function create(): void {
  const act = async (name: string) => book.adopt(await call('createBook', { name, book: { positions: [] } }));
  ask({ title: 'New book', name: 'Untitled book', verb: 'Create', act });
}
</script>

<template>
  <div class="stack fill">
    <div class="row">
      <h1 class="clipped">{{ book.entry?.name }}</h1>
      <span class="muted clipped fill">{{ book.entry && summary }}</span>
      <DocumentActions v-if="book.entry" :entry="book.entry" />
      <button @click="create">New book…</button>
      <button class="primary" @click="imports.browse('book')">Import book…</button>
    </div>
    <CalculationView v-if="book.entry" :of="calculation" undimmed>
      <div class="row">
        <StatTile
          :label="`Value${incomplete}`"
          :value="money(total?.value)"
          :note="market.data && `On ${market.data.asOf.replace('T', ' ')}`"
        />
        <StatTile
          v-for="{ field, name, cash } in GREEKS"
          :key="field"
          :label="name + incomplete"
          :value="money(total?.[field])"
          :note="cash"
        />
      </div>
      <PanelCard
        class="fill"
        title="Positions"
        note="Double-click a term to edit it. Edits are saved at once."
      >
        <template #tools>
          <input
            v-model="filter"
            class="field"
            type="search"
            placeholder="Filter"
            aria-label="Filter positions"
          />
          <select
            v-model="dynamics"
            aria-label="Dynamics of the Greeks"
            :title="lookOf(dynamics).description"
          >
            <option v-for="{ name } in workspace.catalogue.dynamics" :key="name" :value="name">
              {{ lookOf(name).label }}
            </option>
          </select>
          <SegmentedChoice v-model="scale" label="Greeks" :choices="{ cash: 'Cash', unit: 'Per unit' }" />
          <button :disabled="!book.canUndo" @click="book.undo">Undo</button>
          <button :disabled="!book.canRedo" @click="book.redo">Redo</button>
          <button :disabled="selected.size === 0" @click="remove">Remove</button>
          <button @click="add">Add position</button>
        </template>
        <DataGrid
          ref="grid"
          :rows="rows"
          :columns="columns"
          :total="totalRow"
          :filter="filter"
          :options="gridOptions"
        />
      </PanelCard>
      <WarningList :warnings="warnings" />
    </CalculationView>
    <ImportPrompt v-else kind="book" />
  </div>
</template>

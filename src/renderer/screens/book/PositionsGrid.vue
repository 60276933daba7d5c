<script setup lang="ts">
import type { GridOptions } from 'ag-grid-community';
import { computed, shallowRef, useTemplateRef, watch } from 'vue';
import type { Position } from '../../../contract/engine-data.ts';
import DataGrid from '../../grid/DataGrid.vue';
import { useMarket } from '../../state/market.ts';
import type { Ledger } from '../../state/trades.ts';
import { type Grouping, groupRows, keepGroupsTogether } from './arrange-rows.ts';
import { bookColumns, type Edit, type IsAssumed, type Layout, type View } from './book-columns.ts';
import type { BookRow } from './valuations.ts';

const props = defineProps<{
  ledger: Ledger;
  rows: BookRow[];
  total: BookRow;
  view: View;
  layout: Layout;
  squeezed: readonly string[];
  grouping?: Grouping;
  totalsOnly: boolean;
  isAssumed: IsAssumed;
}>();
const emit = defineEmits<{
  select: [positions: Position[]];
  open: [position: Position];
  copy: [positions: Position[], clipboard: DataTransfer];
}>();
const market = useMarket();
const grid = useTemplateRef('grid');

/** The groups that the user has opened or closed against the rest. */
const toggled = shallowRef(new Set<string>());
watch([() => props.grouping, () => props.totalsOnly], () => (toggled.value = new Set()));
const arranged = computed(() =>
  props.grouping
    ? groupRows(props.rows, props.grouping, (group) => toggled.value.has(group) === props.totalsOnly)
    : props.rows,
);

const columns = computed(() =>
  bookColumns(props.view, props.layout, props.squeezed, (position, field) =>
    props.isAssumed(position, field),
  ),
);

const positionsOf = (rows: readonly BookRow[]) => [
  ...new Set(rows.flatMap(({ position }) => position ?? [])),
];

function activate({ position, group }: BookRow): void {
  if (position) return emit('open', position);
  if (group === undefined) return;
  const next = new Set(toggled.value);
  if (!next.delete(group)) next.add(group);
  toggled.value = next;
}

const options: GridOptions<BookRow> = {
  readOnlyEdit: true,
  stopEditingWhenCellsLoseFocus: true,
  rowSelection: { mode: 'multiRow', checkboxes: false, headerCheckbox: false, enableClickSelection: true },
  rowClassRules: { heading: ({ data }) => data?.isOpen !== undefined },
  deltaSort: true,
  onSelectionChanged: ({ api }) => emit('select', positionsOf(api.getSelectedRows())),
  onRowDataUpdated: ({ api }) => emit('select', positionsOf(api.getSelectedRows())),
  onCellClicked: ({ data, colDef }) => data?.sum && colDef.colId === 'Name' && activate(data),
  onCellDoubleClicked: ({ data, column, node }) =>
    data?.position && !column.isCellEditable(node) && activate(data),
  onCellKeyDown(cell) {
    const event = cell.event as KeyboardEvent;
    if (event.key !== 'Enter' || !cell.data || !('column' in cell) || cell.column.isCellEditable(cell.node))
      return;
    activate(cell.data);
  },
  onCellEditRequest({ data, colDef, oldValue, newValue }) {
    const text = String(newValue ?? '').trim();
    if (text === String(oldValue ?? '')) return;
    const edit = colDef.context as Edit;
    void props.ledger.edit((positions) =>
      positions.map((position) =>
        position.id === data.position?.id ? edit(position, text, market.data) : position,
      ),
    );
  },
  // Delete removes the selected positions, and must not also blank a cell.
  defaultColDef: {
    cellDataType: false,
    suppressKeyboardEvent: ({ event, editing }) => !editing && ['Delete', 'Backspace'].includes(event.key),
  },
};

defineExpose({
  reveal(id: string): void {
    const row = arranged.value.find(({ position }) => position?.id === id);
    if (row) grid.value?.reveal(row.id);
  },
});
</script>

<template>
  <DataGrid
    ref="grid"
    class="positions"
    :rows="arranged"
    :columns="columns"
    :total="total"
    fitted
    :after-sort="grouping && keepGroupsTogether"
    :options="options"
    @copy="(rows, clipboard) => emit('copy', positionsOf(rows), clipboard)"
  />
</template>

<style scoped>
.positions :deep(.heading) {
  background: var(--raised);
  font-weight: 600;
  cursor: pointer;
}
.positions :deep(.assumed) {
  text-decoration: underline dotted var(--warning);
  text-underline-offset: 3px;
}
</style>

<script setup lang="ts" generic="Row extends { readonly id: string }">
import {
  CellApiModule,
  CellStyleModule,
  ClientSideRowModelModule,
  ColumnApiModule,
  type ColDef,
  type GridOptions,
  ModuleRegistry,
  PinnedRowModule,
  RenderApiModule,
  RowApiModule,
  RowSelectionModule,
  RowStyleModule,
  ScrollApiModule,
  SelectEditorModule,
  TextEditorModule,
  themeQuartz,
  TooltipModule,
  QuickFilterModule,
  createGrid,
  type GridApi,
  type ManagedGridOptions,
} from 'ag-grid-community';
import { computed, onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue';
import { usePageEvent } from '../state/page-events.ts';
import { widthNeeded } from './columns.ts';
import { copiedRows } from './copy-rows.ts';

ModuleRegistry.registerModules([
  CellApiModule,
  CellStyleModule,
  ClientSideRowModelModule,
  ColumnApiModule,
  PinnedRowModule,
  QuickFilterModule,
  RenderApiModule,
  RowApiModule,
  RowSelectionModule,
  RowStyleModule,
  ScrollApiModule,
  SelectEditorModule,
  TextEditorModule,
  TooltipModule,
]);

const theme = themeQuartz.withParams({
  backgroundColor: 'var(--panel)',
  foregroundColor: 'var(--text)',
  accentColor: 'var(--accent)',
  borderColor: 'var(--line)',
  headerBackgroundColor: 'var(--raised)',
  headerTextColor: 'var(--muted)',
  browserColorScheme: 'inherit',
  fontFamily: 'inherit',
  fontSize: 12,
  dataFontSize: 12,
  headerFontSize: 11,
  headerFontWeight: 600,
  headerHeight: 26,
  rowHeight: 24,
  spacing: 4,
  iconSize: 13,
  cellHorizontalPadding: 6,
  wrapperBorder: false,
  wrapperBorderRadius: 0,
  headerColumnResizeHandleColor: 'transparent',
  rowBorder: { color: 'color-mix(in srgb, var(--line) 50%, transparent)' },
});

const props = defineProps<{
  rows: Row[];
  columns: ColDef<Row>[];
  /** Pinned under the others. */
  total?: Row;
  /** The id of the row to mark. */
  current?: string;
  filter?: string;
  /** Moves rows after a sort. While it is given, every change sorts all the rows again. */
  afterSort?: GridOptions<Row>['postSortRows'];
  /** The columns are wide enough already, so the rows need not be measured. */
  fitted?: boolean;
  /** Read once, when the grid is made. */
  options?: GridOptions<Row>;
}>();
/** `pick`: a row was reached, by a click or by the keyboard. `copy`: the clipboard has just taken these rows. */
const emit = defineEmits<{ pick: [row: Row]; copy: [rows: Row[], clipboard: DataTransfer] }>();
const element = useTemplateRef('element');
let grid: GridApi<Row> | undefined;

// New columns reset the user's own widths, so they are made only when the figures need other ones.
const widths = computed<(number | undefined)[] | undefined>((before) => {
  if (props.fitted) return undefined;
  const rows = [...props.rows, props.total];
  const now = props.columns.map((column) => widthNeeded(column, rows));
  return before?.join() === now.join() ? before : now;
});
const columnDefs = computed(() =>
  props.columns.map((column, i) => ({ ...column, minWidth: widths.value?.[i] ?? column.minWidth })),
);

function markCurrent(): void {
  if (props.current !== undefined) grid?.getRowNode(props.current)?.setSelected(true, true);
}

function follow<Key extends keyof ManagedGridOptions<Row>>(
  key: Key,
  value: () => GridOptions<Row>[Key],
): void {
  watch(value, (latest) => grid?.setGridOption(key, latest), { immediate: true });
}

onMounted(() => {
  if (!element.value) return;
  grid = createGrid<Row>(element.value, {
    theme,
    animateRows: false,
    rowBuffer: 5,
    suppressNoRowsOverlay: true,
    suppressDragLeaveHidesColumns: true,
    tooltipShowDelay: 400,
    defaultColDef: { cellDataType: false },
    rowSelection: { mode: 'singleRow', checkboxes: false },
    getRowId: ({ data }) => data.id,
    onRowDataUpdated: markCurrent,
    // Arrows move within the grid, so that Tab can leave it, however many rows it has.
    tabToNextCell: ({ editing, nextCellPosition }) => (editing && nextCellPosition) || false,
    tabToNextHeader: () => false,
    onCellFocused({ api, rowIndex, rowPinned }) {
      const row = rowIndex === null || rowPinned ? undefined : api.getDisplayedRowAtIndex(rowIndex)?.data;
      if (row) emit('pick', row);
    },
    ...props.options,
  });
  follow('columnDefs', () => columnDefs.value);
  follow('postSortRows', () => props.afterSort);
  follow('rowData', () => props.rows);
  follow('pinnedBottomRowData', () => props.total && [props.total]);
  follow('quickFilterText', () => props.filter);
});
watch(() => props.current, markCurrent);
usePageEvent(
  'copy',
  () => element.value,
  (event) => {
    if (!grid || !event.clipboardData || !element.value?.contains(document.activeElement)) return;
    const { rows, text } = copiedRows(grid);
    event.preventDefault();
    event.clipboardData.setData('text/plain', text);
    emit('copy', rows, event.clipboardData);
  },
);
onBeforeUnmount(() => grid?.destroy());

defineExpose({
  /** Unlike navigator.clipboard, this needs no permission, and the window grants none. */
  copy(): boolean {
    element.value?.focus();
    return document.execCommand('copy');
  },
  reveal(id: string): void {
    grid?.ensureNodeVisible((node) => node.id === id);
  },
});
</script>

<template>
  <div ref="element" class="grid fill" tabindex="-1" />
</template>

<style scoped>
/* A row that scrolls in then costs the layout and the paint of that row alone. */
.grid :deep(.ag-row:not(.ag-row-inline-editing)) {
  contain: layout paint style;
}
.grid :deep(.ag-row-pinned) {
  background: var(--raised);
  font-weight: 600;
}
.grid :deep(.ag-cell.loss) {
  color: var(--loss);
}
.grid :deep(.ag-cell.muted) {
  color: var(--muted);
}
.grid :deep(.ag-cell.reason) {
  font-weight: 400;
  text-align: left;
}
.grid :deep(.ag-cell.warning) {
  color: var(--warning);
}
.grid :deep(.ag-right-aligned-cell) {
  font-variant-numeric: tabular-nums;
}
</style>

<script setup lang="ts">
import { computed, nextTick, onMounted, onUnmounted, ref, shallowRef, useTemplateRef } from 'vue';
import type { Position } from '../../../contract/engine-data.ts';
import { counted, fixed } from '../../../contract/numbers.ts';
import PanelCard from '../../components/PanelCard.vue';
import ProgressStatus from '../../components/ProgressStatus.vue';
import SegmentedChoice from '../../components/SegmentedChoice.vue';
import PositionDialog from '../../contract-form/PositionDialog.vue';
import { stable } from '../../state/desk.ts';
import { useMarket } from '../../state/market.ts';
import { useNotices } from '../../state/notices.ts';
import { usePageEvent } from '../../state/page-events.ts';
import { usePricer } from '../../state/pricer.ts';
import type { Ledger } from '../../state/trades.ts';
import { assumedTerms, type Grouping, GROUPINGS, matching } from './arrange-rows.ts';
import { type IsAssumed, layoutOf, squeezedOut, type View, VIEWS } from './book-columns.ts';
import PasteDialog from './PasteDialog.vue';
import { type Addition, newPosition, withFreeIds } from './position-edits.ts';
import PositionsGrid from './PositionsGrid.vue';
import StrategyDialog from './StrategyDialog.vue';
import { type BookRow, sumOf, type Valuations } from './valuations.ts';

/** Copied positions travel whole beside their text, which lacks schedules and barriers. */
const POSITIONS_TYPE = 'application/x-smiledesk-positions';

const { ledger, valuations } = defineProps<{
  title: string;
  empty: string;
  ledger: Ledger;
  valuations: Valuations;
}>();
const [market, notices] = [useMarket(), useNotices()];
const grid = useTemplateRef('grid');
const actions = useTemplateRef('actions');
const view = ref<View>('cash');
const grouping = ref<Grouping | ''>('');
const totalsOnly = ref(false);
const filter = ref('');
const selected = shallowRef<Position[]>([]);
const only = computed(() => (selected.value.length === 1 ? selected.value[0] : undefined));
const dialog = shallowRef<{ position: Position; isNew: boolean } | { pasted: string } | 'strategy'>();

const assumed = computed(() => assumedTerms(ledger.assumptions ?? []));
const isAssumed: IsAssumed = (position, field) => assumed.value.get(field)?.(position) ?? false;
const assumedFlags = computed(() =>
  [...assumed.value].map(([field, holds]) => ({
    label: `Assumed ${field}`,
    count: ledger.positions?.filter(holds).length ?? 0,
    has: ({ position }: BookRow) => position !== undefined && holds(position),
  })),
);

/** What deserves a look. Each narrows the grid to its positions. */
const flags = computed(() =>
  [
    {
      label: 'Not priced',
      count: valuations.total.sum?.unpriced ?? 0,
      has: (row: BookRow) => row.problem !== undefined,
    },
    ...assumedFlags.value,
  ].filter(({ count }) => count > 0),
);
const flagged = ref<string>();
const rows = computed(() => {
  const flag = flags.value.find(({ label }) => label === flagged.value);
  const matches = matching(filter.value);
  return valuations.rows.filter((row) => row.position && matches(row.position) && (flag?.has(row) ?? true));
});
const total = computed(() =>
  rows.value.length === valuations.rows.length ? valuations.total : sumOf('Shown', rows.value),
);

const room = ref(Infinity);
// A screen that is not showing has no width.
const observer = new ResizeObserver(([{ target }]) => (room.value = target.clientWidth || room.value));
onMounted(() => actions.value && observer.observe(actions.value));
onUnmounted(() => observer.disconnect());

// New columns reset the user's widths and any open editor, so they are made only when these differ.
const layout = stable(() => layoutOf(ledger.positions ?? [], valuations.rows));
const squeezed = stable(() => squeezedOut(view.value, layout.value, room.value));
const note = computed(() =>
  squeezed.value.length > 0
    ? `No room for ${squeezed.value.join(', ')}: see Terms`
    : 'Double-click to edit. Ctrl+C copies, and Ctrl+V adds rows.',
);

async function reveal(id: string): Promise<void> {
  [filter.value, flagged.value] = ['', undefined];
  await nextTick();
  grid.value?.reveal(id);
}

async function add(addition: Addition): Promise<void> {
  const { positions: added, assumptions } = withFreeIds(addition, ledger.positions ?? []);
  await ledger.edit((positions) => [...positions, ...added], assumptions);
  await reveal(added[added.length - 1].id);
}

function replace(old: Position, edited: Position): Promise<void> {
  return ledger.edit((positions) =>
    positions.map((position) => (position.id === old.id ? edited : position)),
  );
}

async function remove(): Promise<void> {
  const ids = new Set(selected.value.map(({ id }) => id));
  if (ids.size === 0) return;
  await ledger.edit((positions) => positions.filter(({ id }) => !ids.has(id)));
  notices.confirm(
    `Removed ${counted(ids.size, 'position')}. Undo brings ${ids.size === 1 ? 'it' : 'them'} back.`,
  );
}

const copy = (positions: Position[], clipboard: DataTransfer) =>
  clipboard.setData(POSITIONS_TYPE, JSON.stringify({ positions }));

usePageEvent(
  'paste',
  () => actions.value,
  (event) => {
    event.preventDefault();
    dialog.value = {
      pasted:
        event.clipboardData?.getData(POSITIONS_TYPE) || (event.clipboardData?.getData('text/plain') ?? ''),
    };
  },
);
usePageEvent(
  'keydown',
  () => actions.value,
  (event) => {
    const chord = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : undefined;
    const action =
      event.key === 'Delete'
        ? remove
        : chord === 'y' || (chord === 'z' && event.shiftKey)
          ? ledger.redo
          : chord === 'z'
            ? ledger.undo
            : undefined;
    if (!action) return;
    event.preventDefault();
    void action();
  },
);
</script>

<template>
  <PanelCard :title="title" :note="note">
    <template #tools>
      <ProgressStatus :of="valuations.calculation" />
      <input
        v-model="filter"
        class="field"
        type="search"
        size="14"
        placeholder="Filter"
        aria-label="Filter positions"
      />
      <select v-model="grouping" aria-label="Group by">
        <option value="">No groups</option>
        <option v-for="(_, name) in GROUPINGS" :key="name" :value="name">By {{ name }}</option>
      </select>
      <label v-if="grouping" class="row totals"
        ><input v-model="totalsOnly" type="checkbox" />Totals only</label
      >
      <slot name="tools" />
      <SegmentedChoice v-model="view" label="Figures" :choices="VIEWS" />
    </template>
    <div ref="actions" class="row actions">
      <button
        @click="dialog = { position: newPosition(ledger.positions ?? [], market.document), isNew: true }"
      >
        Add position…
      </button>
      <button :disabled="!market.data" @click="dialog = 'strategy'">Add strategy…</button>
      <button @click="dialog = { pasted: '' }">Paste…</button>
      <span class="rule" />
      <button :disabled="!only" @click="dialog = only && { position: only, isNew: false }">Edit…</button>
      <button
        :disabled="!only || only.kind === 'stock'"
        title="Compare the methods on it"
        @click="only && usePricer().open(only)"
      >
        Open in Pricer
      </button>
      <slot name="actions" :selected="selected" />
      <button :disabled="selected.length === 0" title="Delete" @click="remove">Remove</button>
      <span class="rule" />
      <button :disabled="!ledger.canUndo" title="Ctrl+Z" @click="ledger.undo">Undo</button>
      <button :disabled="!ledger.canRedo" title="Ctrl+Y" @click="ledger.redo">Redo</button>
      <span class="fill" />
      <button
        v-for="{ label, count } in flags"
        :key="label"
        class="flag warning"
        :aria-pressed="label === flagged"
        title="Show only these"
        @click="flagged = label === flagged ? undefined : label"
      >
        {{ label }}: {{ fixed(count, 0) }}
      </button>
    </div>
    <p v-if="valuations.calculation.problem" class="warning problem" role="alert">
      {{ valuations.calculation.problem }}
    </p>
    <p v-if="ledger.positions?.length === 0" class="muted centred fill">{{ empty }}</p>
    <PositionsGrid
      v-show="ledger.positions?.length !== 0"
      ref="grid"
      v-bind="{ ledger, rows, total, view, layout, squeezed, totalsOnly, isAssumed }"
      :grouping="grouping || undefined"
      @select="selected = $event"
      @open="dialog = { position: $event, isNew: false }"
      @copy="copy"
    />

    <StrategyDialog v-if="dialog === 'strategy'" :act="add" @close="dialog = undefined" />
    <PasteDialog
      v-else-if="dialog && 'pasted' in dialog"
      :pasted="dialog.pasted"
      :act="add"
      @close="dialog = undefined"
    />
    <PositionDialog
      v-else-if="dialog?.isNew"
      title="Add a position"
      verb="Add"
      :position="dialog.position"
      :act="(position) => add({ positions: [position] })"
      @close="dialog = undefined"
    />
    <PositionDialog
      v-else-if="dialog"
      title="Edit the position"
      verb="Save"
      :position="dialog.position"
      :act="replace.bind(null, dialog.position)"
      @close="dialog = undefined"
    />
  </PanelCard>
</template>

<style scoped>
.actions :slotted(button),
.actions > button {
  padding: 0 7px;
}
.actions {
  flex: none;
  flex-wrap: wrap;
  gap: 4px;
  padding: 4px 6px;
  border-bottom: 1px solid var(--line);
}
.rule {
  height: 16px;
  margin: 0 4px;
  border-left: 1px solid var(--line);
}
.flag {
  height: 22px;
  padding: 0 8px;
  border-radius: 11px;
  font-size: 11px;
}
.flag[aria-pressed='true'] {
  background: var(--warning);
  color: var(--panel);
}
.totals {
  flex: none;
  gap: 2px;
}
.problem {
  padding: 6px 10px;
  border-bottom: 1px solid var(--line);
}
</style>

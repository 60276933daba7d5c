<script setup lang="ts">
import { computed, ref } from 'vue';
import { capitalised } from '../../../contract/contract-text.ts';
import { accountOf, MISSED, USED } from '../../../contract/market-fit.ts';
import { counted, fixed } from '../../../contract/numbers.ts';
import PanelCard from '../../components/PanelCard.vue';
import { numberColumn, percent, textColumn } from '../../grid/columns.ts';
import DataGrid from '../../grid/DataGrid.vue';
import type { Sight } from './sight.ts';

const ALL = 'all quotes';

const { sight } = defineProps<{ sight: Sight }>();
const quotes = computed(() => accountOf(sight.fit).map((quote, i) => ({ ...quote, id: String(i) })));
type Row = (typeof quotes.value)[number];

const groups = computed(() => {
  const { [USED]: used, [MISSED]: missed, ...dropped } = Object.groupBy(quotes.value, ({ status }) => status);
  const reasons = Object.entries(dropped).sort(([, a = []], [, b = []]) => b.length - a.length);
  return [[ALL, quotes.value] as const, [USED, used] as const, [MISSED, missed] as const, ...reasons].map(
    ([id, rows = []]) => ({ id, rows }),
  );
});
type Group = (typeof groups.value)[number];

const picked = ref(ALL);
const group = computed(() => groups.value.find(({ id }) => id === picked.value) ?? groups.value[0]);
const filter = ref('');

const GROUP_COLUMNS = [
  textColumn<Group>('Status', ({ id }) => capitalised(id), { flex: 3 }),
  numberColumn<Group>('Quotes', ({ rows }) => rows.length, 0),
];
const searchable = {
  getQuickFilterText: ({ value }: { value: unknown }) => (typeof value === 'number' ? String(value) : ''),
};
const COLUMNS = [
  numberColumn<Row>('Row', ({ row }) => row, 0, { headerTooltip: 'The line of the file' }),
  textColumn<Row>('Expiry', ({ expiry, settlement }) => (settlement === 'am' ? `${expiry} am` : expiry), {
    minWidth: 124,
    cellClass: 'number',
    cellStyle: { paddingLeft: '16px' },
    headerStyle: { paddingLeft: '16px' },
  }),
  textColumn<Row>('Right', ({ right }) => right, { minWidth: 44, flex: 0.5 }),
  numberColumn<Row>('Strike', ({ strike }) => strike, 2, { minWidth: 76, ...searchable }),
  numberColumn<Row>('Bid', ({ bid }) => bid ?? undefined, 2, { minWidth: 72 }),
  numberColumn<Row>('Fit', ({ fitted }) => fitted?.fittedPrice, 3, { minWidth: 76 }),
  numberColumn<Row>('Ask', ({ ask }) => ask ?? undefined, 2, { minWidth: 72 }),
  numberColumn<Row>('Bid %', ({ fitted }) => percent(fitted?.bidVol), 2),
  numberColumn<Row>('Fit %', ({ fitted }) => percent(fitted?.fittedVol), 2),
  numberColumn<Row>('Ask %', ({ fitted }) => percent(fitted?.askVol), 2),
  textColumn<Row>('Status', ({ status }) => capitalised(status), {
    minWidth: 170,
    cellStyle: { paddingLeft: '16px' },
    headerStyle: { paddingLeft: '16px' },
    cellClassRules: { loss: ({ data }) => data?.status === MISSED },
  }),
];
</script>

<template>
  <div v-if="quotes.length > 0" class="columns fill">
    <PanelCard class="reasons" title="Used or dropped" :note="sight.fit.read.source">
      <DataGrid :rows="groups" :columns="GROUP_COLUMNS" :current="group.id" @pick="picked = $event.id" />
    </PanelCard>
    <PanelCard class="fill" title="Quotes" :note="`${capitalised(group.id)}: ${fixed(group.rows.length, 0)}`">
      <template #tools>
        <input
          v-model="filter"
          class="field"
          type="search"
          aria-label="Filter"
          placeholder="Expiry, strike or right"
        />
      </template>
      <DataGrid :rows="group.rows" :columns="COLUMNS" :filter="filter" />
    </PanelCard>
  </div>
  <div v-else class="card centred fill">
    <h2>This market was not fitted to option quotes</h2>
    <p class="muted">
      It has {{ counted(sight.rows.flatMap(({ marks }) => marks).length, 'table point') }}, which the Smile
      view shows. Whatever was passed over in reading it is among the warnings.
    </p>
  </div>
</template>

<style scoped>
.reasons {
  width: 300px;
}
</style>

<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import type { HistoryDocument } from '../../../contract/backtest.ts';
import { counted, fixed } from '../../../contract/numbers.ts';
import { call } from '../../api/call.ts';
import CalculationView from '../../components/CalculationView.vue';
import HistoryPicker from '../../components/HistoryPicker.vue';
import ImportPrompt from '../../components/ImportPrompt.vue';
import PanelCard from '../../components/PanelCard.vue';
import SegmentedChoice from '../../components/SegmentedChoice.vue';
import { numberColumn, percent, textColumn } from '../../grid/columns.ts';
import DataGrid from '../../grid/DataGrid.vue';
import { useCalculation } from '../../state/calculation.ts';
import { useHistory } from '../../state/history.ts';
import { useImports } from '../../state/imports.ts';
import { useMarket } from '../../state/market.ts';
import { useTasks } from '../../state/tasks.ts';
import { useWorkspace } from '../../state/workspace.ts';
import StabilityPanels from './StabilityPanels.vue';

const WINDOWS = { 5: '5 days', 20: '20 days', 60: '60 days', 1000: 'All' };

type Day = HistoryDocument['days'][number] & { readonly id: string };
const COLUMNS = [
  textColumn<Day>('Date', ({ date }) => date, { minWidth: 92, cellClass: 'number' }),
  numberColumn<Day>('Spot', ({ spot }) => spot, 2, { minWidth: 72 }),
  numberColumn<Day>('Quotes', ({ contracts }) => contracts, 0),
  numberColumn<Day>('In %', ({ insideSpread }) => percent(insideSpread), 1, { minWidth: 50 }),
];

const history = useHistory();
const imports = useImports();
const market = useMarket();
const workspace = useWorkspace();
const days = shallowRef<Day[]>([]);
const picked = ref('');
const date = computed(() => (days.value.find(({ id }) => id === picked.value) ?? days.value.at(0))?.id);
const span = ref<'5' | '20' | '60' | '1000'>('5');
const opening = ref(false);

watch(
  () => history.entry?.id,
  async (id) => {
    days.value = [];
    const stored = id === undefined ? undefined : await workspace.read<'history'>(id);
    if (stored?.id === history.entry?.id)
      days.value = stored?.body.days.map((day) => ({ ...day, id: day.date })).reverse() ?? [];
  },
  { immediate: true },
);

const historyId = computed(() => history.entry?.id);
const stability = useCalculation(
  () =>
    historyId.value === undefined ? undefined : { historyId: historyId.value, days: Number(span.value) },
  (input, control) => call('measureStability', input, control),
);
const filtered = computed(() =>
  stability.pending
    ? undefined
    : stability.result?.output.days.find((day) => day.date === date.value)?.filtered,
);

async function open(isFiltered: boolean): Promise<void> {
  const { entry } = history;
  const day = date.value;
  if (!entry || !day) return;
  opening.value = true;
  await useTasks()
    .run(`Fitting ${day}`, async (control) => {
      const name = `${entry.name.slice(0, 150)}: ${day}, filtered`;
      const source = `${entry.name}, under the Kalman filter`;
      await market.adopt(
        await (isFiltered && filtered.value
          ? call('createMarket', { name, source, market: filtered.value.market })
          : call('openHistoryDay', { historyId: entry.id, date: day }, control)),
      );
      workspace.prefer({ marketView: 'smile' });
    })
    .finally(() => (opening.value = false));
}
</script>

<template>
  <div v-if="history.entry" class="columns fill">
    <PanelCard class="days" title="Days" :note="fixed(days.length, 0)">
      <template #tools><button @click="imports.browse('history')">Import history…</button></template>
      <HistoryPicker class="picker" />
      <DataGrid :rows="days" :columns="COLUMNS" :current="date" @pick="picked = $event.id" />
      <div class="row actions">
        <button class="fill" :disabled="opening" @click="open(false)">Open {{ date }}</button>
        <button class="fill" :disabled="opening || !filtered" @click="open(true)">Open it filtered</button>
      </div>
    </PanelCard>
    <div class="stack fill">
      <div class="row">
        <h2>Stability of local volatility</h2>
        <span class="muted clipped fill">
          Each of the last {{ counted(Math.min(Number(span), days.length), 'day') }} is fitted alone, and
          again under a Kalman filter
        </span>
        <SegmentedChoice v-model="span" label="Days measured" :choices="WINDOWS" />
      </div>
      <CalculationView :of="stability">
        <StabilityPanels v-if="stability.result" :measured="stability.result.output" />
      </CalculationView>
    </div>
  </div>
  <ImportPrompt v-else kind="history" />
</template>

<style scoped>
.days {
  flex: none;
  width: 320px;
}
.picker {
  flex: none;
  margin: 6px;
}
.actions {
  padding: 6px;
  border-top: 1px solid var(--line);
}
</style>

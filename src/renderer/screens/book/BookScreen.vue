<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Position } from '../../../contract/engine-data.ts';
import { counted, fixed } from '../../../contract/numbers.ts';
import { describeOmitted } from '../../../contract/review-text.ts';
import { call } from '../../api/call.ts';
import CurrencyDialog from '../../components/CurrencyDialog.vue';
import DocumentActions from '../../components/DocumentActions.vue';
import ImportPrompt from '../../components/ImportPrompt.vue';
import SegmentedChoice from '../../components/SegmentedChoice.vue';
import StatTile from '../../components/StatTile.vue';
import WarningList from '../../components/WarningList.vue';
import { useBook } from '../../state/book.ts';
import { useCalculation } from '../../state/calculation.ts';
import { useCurrencies, witnessesOf } from '../../state/currencies.ts';
import { lookOf } from '../../state/dynamics.ts';
import { useImports } from '../../state/imports.ts';
import { useMarket } from '../../state/market.ts';
import { useNotices } from '../../state/notices.ts';
import { useQuestions } from '../../state/questions.ts';
import { useTrades } from '../../state/trades.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { decimalsOf, GREEKS } from './book-columns.ts';
import { closingTrade, withFreeIds } from './position-edits.ts';
import PositionsPanel from './PositionsPanel.vue';
import { useValuations } from './valuations.ts';
import WhatIfResults from './WhatIfResults.vue';

/** The grid's rows carry the rest. */
const MOST_ROW_WARNINGS = 50;

const [workspace, market, book, trades, imports] = [
  useWorkspace(),
  useMarket(),
  useBook(),
  useTrades(),
  useImports(),
];
const { ask } = useQuestions();
const mode = ref<'positions' | 'whatIf'>('positions');
const settingCurrencies = ref(false);
const dynamics = computed({
  get: () => workspace.preferences.greeksDynamics ?? workspace.catalogue.defaultDynamics[0],
  set: (greeksDynamics) => workspace.prefer({ greeksDynamics }),
});

const currencies = useCurrencies();
const [held, traded] = [book, trades].map((ledger) =>
  useValuations(
    ledger,
    () => currencies.value,
    () => dynamics.value,
  ),
);
const tradeCount = computed(() => trades.positions?.length ?? 0);

const omitted = computed(() => book.document?.omitted ?? []);
const incomplete = computed(() =>
  held.total.sum?.unpriced || omitted.value.length > 0 ? ', incomplete' : '',
);
const decimals = computed(() => decimalsOf(held.rows));
const money = (amount?: number) => (amount === undefined ? '…' : fixed(amount, decimals.value));
const valueNote = computed(() => {
  if (!currencies.value) return undefined;
  const { asOf, fx } = currencies.value.market;
  return `${fx ? `In ${fx.currency}, on` : 'On'} ${asOf.replace('T', ' ')}`;
});
const markNote = computed(() => {
  const marked = held.rows.filter(({ position }) => position?.mark !== undefined);
  const priced = marked.filter(({ problem }) => problem === undefined).length;
  if (priced === 0) return undefined;
  return priced < marked.length
    ? `Incomplete: ${fixed(priced, 0)} of ${counted(marked.length, 'mark')}`
    : `On ${counted(priced, 'mark')}`;
});

const currencyCheck = useCalculation(
  () =>
    market.data &&
    book.positions && { market: market.data, book: { positions: witnessesOf(book.positions) } },
  (input, control) => call('checkBook', input, control),
);
const warnings = computed(() => {
  const ofRows = held.rows.flatMap((row) => row.problem ?? row.warnings ?? []);
  const more = ofRows.length - MOST_ROW_WARNINGS;
  return [
    ...(market.entry ? [] : ['There is no market to value this book in. Import one on the Market screen.']),
    ...(currencyCheck.result?.output.warnings ?? []),
    ...ofRows.slice(0, MOST_ROW_WARNINGS),
    ...(more > 0 ? [`And ${fixed(more, 0)} more, on the rows marked ⚠.`] : []),
    ...(book.document?.warnings ?? []),
    ...(market.document?.warnings ?? []),
  ];
});

async function tryClosing(positions: readonly Position[]): Promise<void> {
  await trades.edit((earlier) => [
    ...earlier,
    ...withFreeIds({ positions: positions.map(closingTrade) }, earlier).positions,
  ]);
  mode.value = 'whatIf';
}

async function bookTrades(): Promise<void> {
  const added = withFreeIds(
    { positions: trades.positions ?? [], assumptions: trades.assumptions },
    book.positions ?? [],
  );
  await book.edit((positions) => [...positions, ...added.positions], added.assumptions);
  trades.clear();
  mode.value = 'positions';
  useNotices().confirm(`Added ${counted(added.positions.length, 'trade')} to the book.`);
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
      <SegmentedChoice
        v-if="book.entry"
        v-model="mode"
        class="card"
        label="View"
        :choices="{ positions: 'Positions', whatIf: tradeCount > 0 ? `What if (${tradeCount})` : 'What if' }"
      />
      <span class="fill" />
      <template v-if="book.entry">
        <label class="row muted">
          Greeks under
          <select
            v-model="dynamics"
            class="dynamics"
            aria-label="Dynamics of the Greeks"
            :title="lookOf(dynamics).description"
          >
            <option v-for="{ name } in workspace.catalogue.dynamics" :key="name" :value="name">
              {{ lookOf(name).label }}
            </option>
          </select>
        </label>
        <button :disabled="!book.data" @click="settingCurrencies = true">Currencies…</button>
        <DocumentActions :entry="book.entry" />
      </template>
      <button @click="create">New book…</button>
      <button class="primary" @click="imports.browse('book')">Import book…</button>
    </div>
    <div v-if="omitted.length > 0" class="card row omitted" role="alert">
      <span class="clipped fill warning" :title="omitted.join(', ')"
        >Incomplete: {{ describeOmitted(omitted) }}</span
      >
      <button
        title="Once you have added stand-ins for them, or they do not matter"
        @click="book.dismissOmitted"
      >
        Count as complete
      </button>
    </div>
    <ImportPrompt v-if="!book.entry" kind="book" />
    <div v-else-if="mode === 'positions'" class="row">
      <StatTile :label="`Value${incomplete}`" :value="money(held.total.exposure?.value)" :note="valueNote" />
      <StatTile
        v-if="markNote"
        label="Model − mark"
        :value="money(held.total.fromMark?.gap)"
        :note="markNote"
      />
      <StatTile
        v-for="{ field, name, cash } in GREEKS"
        :key="field"
        :label="name + incomplete"
        :value="money(held.total.exposure?.[field])"
        :note="cash"
      />
    </div>
    <KeepAlive v-if="book.entry" :key="book.entry.id">
      <PositionsPanel
        v-if="mode === 'positions'"
        key="positions"
        class="fill"
        title="Positions"
        empty="This book is empty. Add a position or a strategy, or paste rows from a spreadsheet."
        :ledger="book"
        :valuations="held"
      >
        <template #actions="{ selected }">
          <button
            :disabled="selected.length === 0"
            title="Adds the opposite trades to What if"
            @click="tryClosing(selected)"
          >
            What if closed
          </button>
        </template>
      </PositionsPanel>
      <PositionsPanel
        v-else
        key="trades"
        class="fill"
        title="What-if trades"
        empty="Add trades here to see the book’s risk before and after them. The book does not change until you book them."
        :ledger="trades"
        :valuations="traded"
      >
        <template #tools>
          <button class="primary" :disabled="tradeCount === 0" @click="bookTrades">Book the trades</button>
        </template>
      </PositionsPanel>
    </KeepAlive>
    <WhatIfResults
      v-if="book.entry && mode === 'whatIf' && currencies"
      :book="held"
      :trades="traded"
      :currencies="currencies"
    />
    <WarningList v-else-if="book.entry" :warnings="warnings" />
    <CurrencyDialog
      v-if="settingCurrencies"
      :undone-by="mode === 'whatIf' ? trades : book"
      @close="settingCurrencies = false"
    />
  </div>
</template>

<style scoped>
.omitted {
  flex: none;
  padding: 4px 10px;
}
.dynamics {
  color: var(--text);
}
</style>

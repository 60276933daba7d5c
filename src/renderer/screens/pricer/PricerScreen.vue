<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import { REFERENCE_METHOD } from '../../../contract/comparison.ts';
import { describeContract } from '../../../contract/contract-text.ts';
import type { Position } from '../../../contract/engine-data.ts';
import { fixed } from '../../../contract/numbers.ts';
import type { PricingCase } from '../../../contract/pricer.ts';
import { call } from '../../api/call.ts';
import CalculationView from '../../components/CalculationView.vue';
import ChoiceField from '../../components/ChoiceField.vue';
import FieldGrid from '../../components/FieldGrid.vue';
import WarningList from '../../components/WarningList.vue';
import { contractOf, LISTED_MULTIPLIER, spotOf, todayOf } from '../../contract-form/contract-draft.ts';
import ContractForm from '../../contract-form/ContractForm.vue';
import PositionDialog from '../../contract-form/PositionDialog.vue';
import { useBook } from '../../state/book.ts';
import { useCalculation } from '../../state/calculation.ts';
import { lookOf } from '../../state/dynamics.ts';
import { useMarket } from '../../state/market.ts';
import { useNotices } from '../../state/notices.ts';
import { usePricer, usePricerForm } from '../../state/pricer.ts';
import { useWorkspace } from '../../state/workspace.ts';
import BookPicker from './BookPicker.vue';
import MarketForm from './MarketForm.vue';
import PricerResults, { type Study } from './PricerResults.vue';
import { blankMarket, marketOf } from './typed-market.ts';

const TOLERANCES = {
  usual: 'Usual',
  '1e-3': '1e-3 × spot',
  '1e-4': '1e-4 × spot',
  '1e-5': '1e-5 × spot',
  '1e-6': '1e-6 × spot',
};

const [{ catalogue }, market, book, pricer] = [useWorkspace(), useMarket(), useBook(), usePricer()];
const rules = Object.fromEntries(catalogue.dynamics.map(({ name }) => [name, lookOf(name).label]));
const methods = usePricerForm('methods', () => ({
  dynamics: catalogue.defaultDynamics[0],
  tolerance: 'usual' as keyof typeof TOLERANCES,
}));
const method = ref(REFERENCE_METHOD);
const study = ref<Study>('convergence');

const openSpot = () => spotOf(market.data, pricer.draft.underlying);
const typed = usePricerForm('market', () => blankMarket(openSpot()));
watch(
  () => pricer.source,
  (_, before) => before === 'open' && (typed.value = { ...typed.value, spot: String(openSpot()) }),
  { flush: 'sync' },
);

/** What the form's suggestions are taken from. */
const shownMarket = computed(() => {
  if (pricer.source === 'open') return market.data;
  const spot = Number(typed.value.spot.replaceAll(',', '')) || openSpot();
  return {
    asOf: todayOf(market.data),
    underlyings: { [pricer.draft.underlying]: { spot, rate: 0, vol: 0 } },
  };
});

const outline = useCalculation(
  () => {
    const { source, draft } = pricer;
    const isLoading = market.entry && !market.data;
    return isLoading
      ? undefined
      : {
          source,
          draft,
          open: market.data,
          typed: typed.value,
          ...methods.value,
        };
  },
  async ({ source, draft, open, typed, dynamics, tolerance }, control) => {
    const position = { id: 'Pricer', ...contractOf(draft) };
    const data = source === 'open' ? open : marketOf(typed, source, position.underlying, todayOf(open));
    if (!data) throw new Error('There is no market. Import one, or choose a typed one.');
    const request: PricingCase = {
      market: data,
      position,
      dynamics,
      tolerance: tolerance === 'usual' ? undefined : Number(tolerance),
    };
    const found = await call('outlineContract', request, control).catch((error: Error) => {
      throw new Error(withoutPlace(error.message));
    });
    return { request, outline: { ...found, warnings: found.warnings.map(withoutPlace) } };
  },
);
const shown = computed(() => outline.result?.output);

/** Main names the position at fault, but here there is only one. */
function withoutPlace(message: string): string {
  return message.replace(/^.*?"Pricer"\)?[:,] (.)/, (_, first: string) => first.toUpperCase());
}

const adding = shallowRef<Position>();
function offer(): void {
  const contract = contractOf(pricer.draft);
  adding.value = {
    ...contract,
    id: describeContract({ id: '', ...contract }),
    quantity: 1,
    multiplier: LISTED_MULTIPLIER,
  };
}
async function add(position: Position): Promise<void> {
  await book.edit((positions) => [...positions, position]);
  useNotices().confirm(`Added "${position.id}" to ${book.entry?.name}.`);
}
</script>

<template>
  <div class="screen fill">
    <aside class="card" aria-label="Contract and market">
      <div class="row">
        <h1 class="fill">Contract</h1>
        <button :disabled="!book.data" @click="offer">Add to book…</button>
      </div>
      <BookPicker @pick="pricer.open" />
      <ContractForm v-model="pricer.draft" :market="shownMarket" />
      <h2>Market</h2>
      <MarketForm v-model="typed" v-model:source="pricer.source" />
      <h2>Methods</h2>
      <FieldGrid>
        <ChoiceField
          :model-value="methods.dynamics"
          @update:model-value="methods = { ...methods, dynamics: $event }"
          label="Future smiles"
          :choices="rules"
          hint="The dynamics that replication assumes"
        />
        <ChoiceField
          :model-value="methods.tolerance"
          @update:model-value="methods = { ...methods, tolerance: $event }"
          label="Tolerance"
          :choices="TOLERANCES"
          hint="The error to aim for. The usual is 1e-5 × spot for a vanilla, and 5e-5 × spot for an exotic."
        />
      </FieldGrid>
    </aside>
    <CalculationView :of="outline">
      <template v-if="shown">
        <PricerResults
          v-if="shown.outline.live"
          v-model:method="method"
          v-model:study="study"
          v-bind="shown"
          :live="shown.outline.live"
        />
        <div v-else class="card centred fill">
          <h2>Worth {{ fixed(shown.outline.settled ?? 0, 4) }} by any method</h2>
          <p class="muted">This contract has expired or been settled by its barrier.</p>
        </div>
        <WarningList :warnings="shown.outline.warnings" />
      </template>
    </CalculationView>
    <PositionDialog
      v-if="adding"
      :title="`Add to ${book.entry?.name}`"
      verb="Add"
      :position="adding"
      :act="add"
      @close="adding = undefined"
    />
  </div>
</template>

<style scoped>
.screen {
  display: grid;
  grid-template: minmax(0, 1fr) / 248px minmax(0, 1fr);
  gap: 8px;
}
aside {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
  gap: 6px;
  padding: 6px 10px 10px;
  overflow: auto;
  scrollbar-width: thin;
}
aside > h2 {
  margin-top: 6px;
}
</style>

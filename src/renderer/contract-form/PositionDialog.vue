<script setup lang="ts">
import { computed, reactive, shallowRef } from 'vue';
import type { Position } from '../../contract/engine-data.ts';
import { fixed } from '../../contract/numbers.ts';
import { call } from '../api/call.ts';
import FieldGrid from '../components/FieldGrid.vue';
import FormDialog from '../components/FormDialog.vue';
import TextField from '../components/TextField.vue';
import { useCalculation } from '../state/calculation.ts';
import { useMarket } from '../state/market.ts';
import { contractOf, draftOf, LISTED_MULTIPLIER, usualExercise } from './contract-draft.ts';
import ContractForm from './ContractForm.vue';
import { optional, parseNumber, parseTags, required } from './typed-values.ts';

/** If `act` fails, the dialog stays open and shows why. */
const { position, act } = defineProps<{
  title: string;
  verb: string;
  position: Position;
  act: (position: Position) => Promise<unknown>;
}>();
const market = useMarket();
const draft = shallowRef(draftOf(position));
const held = reactive({
  id: position.id,
  quantity: String(position.quantity ?? 1),
  multiplier: String(position.multiplier ?? 1),
  mark: String(position.mark ?? ''),
  account: position.account ?? '',
  tags: position.tags?.join(', ') ?? '',
  currency: position.currency ?? '',
});

function changeContract(next: typeof draft.value): void {
  // Shares and options have different multipliers.
  const [isStock, wasStock] = [next, draft.value].map(({ kind }) => kind === 'stock');
  if (isStock !== wasStock) held.multiplier = String(isStock ? 1 : LISTED_MULTIPLIER);
  // An exercise style that was only the usual one follows the underlying.
  const [usual, wasUsual] = [next, draft.value].map(({ underlying }) =>
    usualExercise(market.document, underlying),
  );
  draft.value = next.exercise === wasUsual ? { ...next, exercise: usual } : next;
}

const preview = useCalculation(
  () => market.data && { market: market.data, draft: draft.value },
  (input, control) =>
    call(
      'priceByMethod',
      {
        market: input.market,
        position: { id: held.id || 'new', ...contractOf(input.draft) },
        dynamics: 'sticky-strike',
        method: 'auto',
      },
      control,
    ),
);
const priceNote = computed(() => {
  const outcome = preview.result?.output;
  if (preview.pending) return 'Pricing…';
  return outcome && 'price' in outcome
    ? `Model price ${fixed(outcome.price, 4)} a unit.`
    : (outcome?.refusal ?? preview.problem);
});

function submit(): Promise<unknown> {
  return act({
    id: required('Name', held.id, String),
    ...contractOf(draft.value),
    quantity: required('Quantity', held.quantity, parseNumber),
    multiplier: required('Multiplier', held.multiplier, parseNumber),
    mark: optional('Mark', held.mark, parseNumber),
    account: optional('Account', held.account, String),
    tags: parseTags(held.tags),
    currency: optional('Currency', held.currency, (code) => code.toUpperCase()),
  });
}
</script>

<template>
  <FormDialog class="wide" :title="title" :verb="verb" :act="submit">
    <ContractForm
      :model-value="draft"
      :market="market.data"
      with-stock
      @update:model-value="changeContract"
    />
    <h2>Holding</h2>
    <FieldGrid>
      <TextField v-model="held.id" class="double" label="Name" />
      <TextField v-model="held.quantity" label="Quantity" hint="Negative for a short position" />
      <TextField v-model="held.multiplier" label="Multiplier" />
      <TextField v-model="held.account" label="Account" />
      <TextField v-model="held.tags" label="Tags" hint="Parted by commas" />
      <TextField
        v-model="held.currency"
        label="Currency"
        hint="If blank, that of the underlying's other positions"
      />
      <TextField v-model="held.mark" label="Mark" hint="The market's price for one unit" />
    </FieldGrid>
    <p v-if="draft.kind !== 'stock'" class="muted number" role="status">{{ priceNote }}</p>
  </FormDialog>
</template>

<style scoped>
dialog.wide {
  width: 540px;
}
</style>

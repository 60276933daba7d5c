<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import { together } from '../state/edit-history.ts';
import { settingRates } from '../state/exchange-rates.ts';
import FieldGrid from './FieldGrid.vue';
import FormDialog from './FormDialog.vue';
import TextField from './TextField.vue';
import { optional, parseNumber } from '../contract-form/typed-values.ts';
import { useBook } from '../state/book.ts';
import { useMarket } from '../state/market.ts';
import { type Ledger, useTrades } from '../state/trades.ts';
import { witnessesOf } from '../state/currencies.ts';

/** `undoneBy` is the ledger whose Undo takes the rates back. */
const { undoneBy } = defineProps<{ undoneBy: Ledger }>();
const [market, book, trades] = [useMarket(), useBook(), useTrades()];
const codeOf = (text = '') => text.trim().toUpperCase() || undefined;

const witnesses = witnessesOf([...(book.positions ?? []), ...(trades.positions ?? [])]);
const listings = reactive(
  [...Map.groupBy(witnesses, ({ underlying }) => underlying)].map(([underlying, held]) => ({
    underlying,
    currency: held.find(({ currency }) => currency)?.currency ?? '',
  })),
);
const fx = market.data?.fx;
const typedTotals = ref(fx?.currency ?? '');
const stated = computed(() => [...new Set(listings.flatMap(({ currency }) => codeOf(currency) ?? []))]);
const totals = computed(() => codeOf(typedTotals.value) ?? stated.value.at(0));
/** By the pair, so that a rate into one currency is never taken for a rate into another. */
const rates = reactive(
  new Map(
    Object.entries(fx?.rates ?? {}).map(([code, rate]) => [`1 ${code} in ${fx?.currency}`, String(rate)]),
  ),
);
const pairs = computed(() =>
  [...new Set([...stated.value, ...Object.keys(fx?.rates ?? {})])]
    .filter((code) => code !== totals.value)
    .map((code) => ({ code, label: `1 ${code} in ${totals.value}` })),
);

async function save(): Promise<void> {
  const given = pairs.value.flatMap(({ code, label }) => {
    const rate = optional(label, rates.get(label) ?? '', parseNumber);
    return rate === undefined ? [] : [[code, rate] as const];
  });
  const wanted =
    totals.value === undefined ? undefined : { currency: totals.value, rates: Object.fromEntries(given) };
  const currencies = new Map(listings.map(({ underlying, currency }) => [underlying, codeOf(currency)]));
  const isNew = JSON.stringify(wanted) !== JSON.stringify(fx);
  for (const ledger of [book, trades]) {
    const steps = isNew && market.entry && ledger === undoneBy ? [settingRates(market.entry.id, wanted)] : [];
    if (ledger.positions?.some(({ underlying, currency }) => currency !== currencies.get(underlying)))
      steps.push(
        ledger.changing((positions) =>
          positions.map((position) => ({ ...position, currency: currencies.get(position.underlying) })),
        ),
      );
    if (steps.length > 0) await ledger.perform(together(steps));
  }
}
</script>

<template>
  <FormDialog title="Currencies" verb="Save" :act="save">
    <p class="muted">
      Each underlying has one currency. A position is converted at its rate, and without one is not priced.
      The rates are kept with the market, and scenarios do not move them.
    </p>
    <FieldGrid>
      <TextField
        v-for="listing in listings"
        :key="listing.underlying"
        v-model="listing.currency"
        :label="listing.underlying"
        :placeholder="totals ?? 'Not stated'"
      />
    </FieldGrid>
    <h2>Rates</h2>
    <FieldGrid>
      <TextField v-model="typedTotals" label="Totals in" :placeholder="totals" />
      <TextField
        v-for="{ label } in pairs"
        :key="label"
        :model-value="rates.get(label) ?? ''"
        :label="label"
        @update:model-value="rates.set(label, $event)"
      />
    </FieldGrid>
  </FormDialog>
</template>

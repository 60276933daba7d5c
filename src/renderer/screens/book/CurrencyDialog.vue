<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import { call } from '../../api/call.ts';
import FieldGrid from '../../components/FieldGrid.vue';
import FormDialog from '../../components/FormDialog.vue';
import TextField from '../../components/TextField.vue';
import { optional, parseNumber } from '../../contract-form/typed-values.ts';
import { useBook } from '../../state/book.ts';
import { useMarket } from '../../state/market.ts';
import { useTrades } from '../../state/trades.ts';
import { witnessesOf } from './currencies.ts';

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
  if (market.entry)
    await market.adopt(await call('setExchangeRates', { marketId: market.entry.id, fx: wanted }));
  const currencies = new Map(listings.map(({ underlying, currency }) => [underlying, codeOf(currency)]));
  for (const ledger of [book, trades]) {
    if (ledger.positions?.every(({ underlying, currency }) => currency === currencies.get(underlying)))
      continue;
    await ledger.edit((positions) =>
      positions.map((position) => ({ ...position, currency: currencies.get(position.underlying) })),
    );
  }
}
</script>

<template>
  <FormDialog title="Currencies" verb="Save" :act="save">
    <p class="muted">
      Each underlying has one currency. A position is converted at its rate, and without one is not priced.
      The rates are kept with the market.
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

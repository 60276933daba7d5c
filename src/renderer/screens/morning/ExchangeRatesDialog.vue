<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { call } from '../../api/call.ts';
import FormDialog from '../../components/FormDialog.vue';
import { useMarket } from '../../state/market.ts';

const { currencies } = defineProps<{ currencies: readonly string[] }>();
const market = useMarket();
const fx = market.data?.fx;
const all = [...new Set([...(fx ? [fx.currency, ...Object.keys(fx.rates ?? {})] : []), ...currencies])];
const currency = ref(all[0]);
const rates = ref({ ...fx?.rates });
const others = computed(() => all.filter((code) => code !== currency.value));
watch(currency, () => (rates.value = {}));

async function save(): Promise<void> {
  if (!market.entry) return;
  const given = { currency: currency.value, rates: rates.value };
  await market.adopt(await call('setExchangeRates', { marketId: market.entry.id, fx: given }));
}
</script>

<template>
  <FormDialog title="Exchange rates" verb="Save" :act="save">
    <p class="muted">They are kept with this market. Scenarios do not move them.</p>
    <label class="row"
      >Totals are in
      <select v-model="currency">
        <option v-for="code in all" :key="code">{{ code }}</option>
      </select></label
    >
    <label v-for="code in others" :key="code" class="row">
      1 {{ code }} =
      <input v-model="rates[code]" class="field number" type="number" step="any" min="0" required />
      {{ currency }}
    </label>
  </FormDialog>
</template>

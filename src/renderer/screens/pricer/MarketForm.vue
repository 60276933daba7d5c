<script setup lang="ts">
import ChoiceField from '../../components/ChoiceField.vue';
import FieldGrid from '../../components/FieldGrid.vue';
import TextField from '../../components/TextField.vue';
import { useMarket } from '../../state/market.ts';
import type { MarketSource } from '../../state/pricer.ts';
import type { TypedMarket } from './typed-market.ts';

const source = defineModel<MarketSource>('source', { required: true });
const typed = defineModel<TypedMarket>({ required: true });
const market = useMarket();

const bind = (field: keyof TypedMarket) => ({
  modelValue: typed.value[field],
  'onUpdate:modelValue': (text: string) => (typed.value = { ...typed.value, [field]: text }),
});
</script>

<template>
  <FieldGrid>
    <ChoiceField
      v-model="source"
      class="whole"
      label="Prices from"
      :choices="{
        open: market.entry?.name ?? 'No market is open',
        flat: 'Typed, with flat volatility',
        sabr: 'Typed, with a SABR smile',
      }"
    />
    <template v-if="source !== 'open'">
      <TextField v-bind="bind('spot')" label="Spot" />
      <TextField
        v-bind="bind('vol')"
        label="Volatility, %"
        :hint="source === 'sabr' ? 'SABR’s alpha is this × spot^(1 − beta)' : undefined"
      />
      <TextField v-bind="bind('rate')" label="Rate, %" hint="Continuously compounded" />
      <TextField v-bind="bind('yield')" label="Yield, %" hint="Continuously compounded" />
      <template v-if="source === 'sabr'">
        <TextField v-bind="bind('beta')" label="Beta" />
        <TextField v-bind="bind('rho')" label="Rho" hint="The correlation of spot and volatility" />
        <TextField v-bind="bind('nu')" label="Nu" hint="The volatility of volatility" />
      </template>
      <TextField
        v-bind="bind('dividends')"
        class="whole"
        label="Cash dividends"
        placeholder="Ex-date and amount; …"
      />
    </template>
  </FieldGrid>
</template>

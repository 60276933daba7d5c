<script setup lang="ts">
import { reactive, watchEffect } from 'vue';
import { DEFAULT_HEDGE, type HedgeSettings } from '../../../contract/backtest.ts';
import { useBook } from '../../state/book.ts';
import NumberField from '../../components/NumberField.vue';

const POSITIONS = {
  straddle: 'Rolling straddle',
  strangle: 'Rolling strangle, ±5%',
  'risk-reversal': 'Rolling risk reversal, ±5%',
  call: 'Rolling call',
  put: 'Rolling put',
};
const REBALANCING = {
  calendar: 'By the calendar',
  band: 'By a delta band',
  'whalley-wilmott': 'Whalley-Wilmott',
};

const emit = defineEmits<{ change: [settings: HedgeSettings] }>();
const book = useBook();
const { strategy, rebalancing, stockCost, spreadShare } = DEFAULT_HEDGE;
const form = reactive({
  position: strategy.structure as keyof typeof POSITIONS | 'book',
  units: Number(strategy.units),
  tenorDays: Number(strategy.tenorDays),
  rollDays: Number(strategy.rollDays),
  kind: rebalancing.kind as keyof typeof REBALANCING,
  every: Number(rebalancing.every),
  width: 0.05,
  riskAversion: 0.001,
  stockCost: Number(stockCost),
  spreadShare: Number(spreadShare),
});

watchEffect(() => {
  const { position, units, tenorDays, rollDays, kind, every, width, riskAversion, stockCost, spreadShare } =
    form;
  const strategy =
    position === 'book'
      ? book.data && ({ kind: 'book', book: book.data } as const)
      : ({ kind: 'rolling', structure: position, units, tenorDays, rollDays } as const);
  const rebalancing =
    kind === 'calendar' ? { kind, every } : kind === 'band' ? { kind, width } : { kind, riskAversion };
  if (strategy) emit('change', { strategy, rebalancing, stockCost, spreadShare });
});
</script>

<template>
  <h2 class="eyebrow">Position</h2>
  <select v-model="form.position" aria-label="Position">
    <option v-for="(text, value) in POSITIONS" :key="value" :value="value">{{ text }}</option>
    <option v-if="book.entry" value="book">Book: {{ book.entry.name }}</option>
  </select>
  <template v-if="form.position !== 'book'">
    <NumberField
      v-model="form.units"
      label="Units"
      hint="Of the underlying, for each leg. Negative to sell."
    />
    <NumberField v-model="form.tenorDays" label="Opens with, days" whole :min="1" :max="3650" />
    <NumberField v-model="form.rollDays" label="Rolls with, days" whole :min="0" hint="0 holds to expiry" />
  </template>
  <h2 class="eyebrow">Rebalancing</h2>
  <select v-model="form.kind" aria-label="Rebalancing">
    <option v-for="(text, value) in REBALANCING" :key="value" :value="value">{{ text }}</option>
  </select>
  <NumberField v-if="form.kind === 'calendar'" v-model="form.every" label="Every, days" whole :min="1" />
  <NumberField
    v-else-if="form.kind === 'band'"
    v-model="form.width"
    label="Band, delta"
    :scale="100"
    :min="0"
    :max="100"
    hint="For each unit of option held"
  />
  <NumberField
    v-else
    v-model="form.riskAversion"
    label="Risk aversion"
    :min="1e-12"
    hint="Per unit of currency. The higher, the narrower the band."
  />
  <h2 class="eyebrow">Costs</h2>
  <NumberField v-model="form.stockCost" label="Stock, bp" :scale="10000" :min="0" :max="1000" />
  <NumberField
    v-model="form.spreadShare"
    label="Half-spread paid, %"
    :scale="100"
    :min="0"
    :max="100"
    hint="On option trades"
  />
</template>

<script setup lang="ts">
import { computed, onMounted, reactive, shallowRef, watch } from 'vue';
import { capitalised } from '../../../contract/contract-text.ts';
import type { DeskCatalogue } from '../../../contract/desk.ts';
import { fitOf } from '../../../contract/market-fit.ts';
import { call } from '../../api/call.ts';
import ChoiceField from '../../components/ChoiceField.vue';
import FieldGrid from '../../components/FieldGrid.vue';
import TextField from '../../components/TextField.vue';
import { todayOf } from '../../contract-form/contract-draft.ts';
import { optional, parseNumber, required, splitList } from '../../contract-form/typed-values.ts';
import { useCalculation } from '../../state/calculation.ts';
import { useMarket } from '../../state/market.ts';
import { daysAfter } from '../../values/days.ts';
import AdditionDialog from './AdditionDialog.vue';
import type { Addition } from './position-edits.ts';

const USUAL_DAYS = { expiry: 28, farExpiry: 91 };

defineProps<{ act: (addition: Addition) => Promise<unknown> }>();
const market = useMarket();
const strategies = shallowRef<DeskCatalogue['strategies']>([]);
onMounted(async () => (strategies.value = (await call('deskCatalogue', {})).strategies));

const quoted = market.document && fitOf(market.document, market.underlyings[0]).quoted;
const listed = [...new Set(quoted?.expiries.map(({ expiry }) => expiry))];
function expiryAfter(days: number): string {
  const wanted = daysAfter(todayOf(market.data), days);
  return listed.find((date) => date >= wanted) ?? listed.at(-1) ?? wanted;
}
const typed = reactive({
  strategy: 'put-spread',
  underlying: market.underlyings[0],
  expiry: expiryAfter(USUAL_DAYS.expiry),
  farExpiry: expiryAfter(USUAL_DAYS.farExpiry),
  strikes: '',
  quantity: '1',
  account: '',
});
const chosen = computed(() => strategies.value.find(({ name }) => name === typed.strategy));
const expiryFields = computed(() =>
  chosen.value?.expiries === 2
    ? ({ expiry: 'Near expiry', farExpiry: 'Far expiry' } as const)
    : ({ expiry: 'Expiry' } as const),
);
const choicesOf = (names: readonly string[]) => Object.fromEntries(names.map((name) => [name, name]));
watch(
  () => [chosen.value?.strikes, typed.underlying].join(),
  () => (typed.strikes = ''),
);

const preview = useCalculation(
  () => market.entry && { marketId: market.entry.id, ...typed, isCalendar: chosen.value?.expiries === 2 },
  async (
    { marketId, strategy, underlying, expiry, farExpiry, isCalendar, strikes, quantity, account },
    control,
  ) => {
    const order = {
      strategy,
      underlying,
      expiry,
      farExpiry: isCalendar ? farExpiry : undefined,
      strikes: optional('Strikes', strikes, (text) => splitList(text).map(parseNumber)),
      quantity: required('Quantity', quantity, parseNumber),
    };
    const { positions, warnings } = await call('buildStrategy', { marketId, order }, control);
    const name = capitalised(strategy.replaceAll('-', ' '));
    const legs = positions.map((leg, i) => ({
      ...leg,
      id: `${name}, leg ${i + 1}`,
      account: optional('Account', account, String),
    }));
    return { positions: legs, warnings };
  },
);
const usualStrikes = computed(() =>
  [...new Set(preview.result?.output.positions.flatMap(({ strike }) => strike ?? []))]
    .sort((a, b) => a - b)
    .join(' '),
);
</script>

<template>
  <AdditionDialog title="Add a strategy" :preview="preview" :act="act">
    <FieldGrid>
      <ChoiceField
        v-model="typed.strategy"
        class="double"
        label="Strategy"
        :choices="Object.fromEntries(strategies.map(({ name, label }) => [name, label]))"
      />
      <ChoiceField v-model="typed.underlying" label="Underlying" :choices="choicesOf(market.underlyings)" />
      <TextField v-model="typed.quantity" label="Quantity" hint="Negative to sell it" />
      <TextField v-model="typed.account" label="Account" />
      <TextField v-model="typed.strikes" class="double" label="Strikes, rising" :placeholder="usualStrikes" />
      <template v-for="(label, field) in expiryFields" :key="field">
        <ChoiceField
          v-if="listed.length > 0"
          v-model="typed[field]"
          :label="label ?? ''"
          :choices="choicesOf(listed)"
        />
        <TextField v-else v-model="typed[field]" :label="label ?? ''" placeholder="YYYY-MM-DD" />
      </template>
    </FieldGrid>
  </AdditionDialog>
</template>

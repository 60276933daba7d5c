<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { accepted, describeVols, REFERENCE_METHOD, refusalOf } from '../../../contract/comparison.ts';
import { fixed } from '../../../contract/numbers.ts';
import type { ImpliedVols, PricingCase } from '../../../contract/pricer.ts';
import { call } from '../../api/call.ts';
import ChartView from '../../charts/ChartView.vue';
import { optional, parseNumber } from '../../contract-form/typed-values.ts';
import { useTheme } from '../../state/theme.ts';
import { useArrivals } from './arrivals.ts';
import { impliedVolChart } from './study-charts.ts';
import StudyFrame from './StudyFrame.vue';

const { request } = defineProps<{ request: PricingCase }>();
const theme = useTheme();
const quote = ref('');
watch(
  () => request.position,
  () => (quote.value = ''),
);

const found = useArrivals<ImpliedVols>(() => {
  const [input, text] = [request, quote.value];
  return [
    [
      'vols',
      async (control) =>
        call(
          'impliedVols',
          { ...input, price: optional('Price', text, parseNumber), withCurve: true },
          control,
        ),
    ],
  ];
});
const implied = computed(() => accepted(found.get('vols')));
const option = computed(() => implied.value && impliedVolChart(implied.value, theme.palette));
const note = computed(() => {
  if (!implied.value) return '';
  const { vols, price } = implied.value;
  return vols.length === 0
    ? `No flat volatility from 0.5% to 500% singles out ${fixed(price, 4)}.`
    : `A flat volatility of ${describeVols(vols)} gives ${fixed(price, 4)}.`;
});
</script>

<template>
  <StudyFrame :of="found.calculation" :note="note" :refusal="refusalOf(found.get('vols'))">
    <ChartView v-if="option" :option="option" label="The price against flat volatility" />
    <template #tools>
      <label class="row"
        >Quoted price
        <input v-model.lazy="quote" class="field number" size="9" :placeholder="`${REFERENCE_METHOD}’s`"
      /></label>
    </template>
  </StudyFrame>
</template>

<script setup lang="ts">
import { computed } from 'vue';
import { accepted, REFERENCE_METHOD } from '../../../contract/comparison.ts';
import type { MethodEntry, MethodPrice, PricingCase } from '../../../contract/pricer.ts';
import { call } from '../../api/call.ts';
import ChartView from '../../charts/ChartView.vue';
import { followsPath } from '../../contract-form/contract-draft.ts';
import { useTheme } from '../../state/theme.ts';
import { type Task, useArrivals } from './arrivals.ts';
import { convergenceChart } from './study-charts.ts';
import StudyFrame from './StudyFrame.vue';

const ALWAYS_SHOWN = [REFERENCE_METHOD, 'lattice', 'implied-tree', 'trinomial'];
const STEPS = [16, 23, 32, 45, 64, 91, 128, 181, 256];
/** An average or an extreme adds a dimension. */
const MOST_PATH_STEPS = 128;

const { request, chosen, limit } = defineProps<{
  request: PricingCase;
  chosen?: MethodEntry;
  limit?: number;
}>();
const theme = useTheme();
const steps = computed(() =>
  STEPS.filter((count) => count <= MOST_PATH_STEPS || !followsPath(request.position)),
);
const extra = computed(() =>
  chosen?.takesSteps && !ALWAYS_SHOWN.includes(chosen.method) ? chosen.method : undefined,
);

const tasksOf = (methods: readonly string[]) =>
  steps.value.flatMap((count) =>
    methods.map((method): Task<MethodPrice> => {
      const input = { ...request, method, steps: count };
      return [`${method} ${count}`, (control) => call('priceByMethod', input, control)];
    }),
  );
const usual = useArrivals(() => tasksOf(ALWAYS_SHOWN));
const added = useArrivals(() => (extra.value ? tasksOf([extra.value]) : undefined));

const option = computed(() => {
  const lines = [...ALWAYS_SHOWN, ...(extra.value ? [extra.value] : [])].map((method) => ({
    method,
    points: steps.value.flatMap((count) => {
      const result = accepted((method === extra.value ? added : usual).get(`${method} ${count}`));
      return result ? [[count, result.price] as const] : [];
    }),
  }));
  return convergenceChart(lines, steps.value, limit, theme.palette);
});
</script>

<template>
  <StudyFrame
    :of="(added.calculation.pending || added.calculation.problem ? added : usual).calculation"
    :note="`Not extrapolated. The dashed line is ${REFERENCE_METHOD}’s price. Choose a method to add it.`"
  >
    <ChartView :option="option" label="Each method's price against its number of steps" />
  </StudyFrame>
</template>

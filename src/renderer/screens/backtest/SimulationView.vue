<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import { DEFAULT_EXPERIMENT, type HedgeErrors } from '../../../contract/backtest.ts';
import { fixed } from '../../../contract/numbers.ts';
import { call } from '../../api/call.ts';
import ChartView from '../../charts/ChartView.vue';
import CalculationView from '../../components/CalculationView.vue';
import PanelCard from '../../components/PanelCard.vue';
import { numberColumn, pnlColumn } from '../../grid/columns.ts';
import DataGrid from '../../grid/DataGrid.vue';
import { useCalculation } from '../../state/calculation.ts';
import NumberField from '../../components/NumberField.vue';
import { histogramChart } from './rule-charts.ts';
import { byRule, ruleColumn } from './rule-column.ts';
import SidebarLayout from '../../components/SidebarLayout.vue';
import WorldChoice from './WorldChoice.vue';

type Row = HedgeErrors['rules'][number] & { id: string };

const experiment = reactive({ ...DEFAULT_EXPERIMENT });
const errors = useCalculation(
  () => ({ ...experiment }),
  (input, control) => call('simulateHedges', input, control),
);
const rows = computed(() =>
  byRule(errors.result?.output.rules ?? []).sort((a, b) => a.deviation - b.deviation),
);
const picked = ref<string>();
const rule = computed(() => picked.value ?? rows.value[0].rule);
const option = computed(() => histogramChart(rows.value, rule.value, "The seller's P&L"));
const columns = [
  ruleColumn<Row>(),
  numberColumn<Row>('Deviation', (row) => row.deviation, 4),
  numberColumn<Row>('Its standard error', (row) => row.deviationError, 4),
  pnlColumn<Row>('Mean', (row) => row.mean, 4),
  pnlColumn<Row>('1st percentile', (row) => row.p1, 4),
  pnlColumn<Row>('99th percentile', (row) => row.p99, 4),
];
</script>

<template>
  <SidebarLayout>
    <template #controls>
      <h2 class="eyebrow">Simulated world</h2>
      <WorldChoice v-model="experiment.world" />
      <h2 class="eyebrow">A call, sold with spot at 100</h2>
      <NumberField v-model="experiment.strike" label="Strike" :min="20" :max="500" />
      <NumberField v-model="experiment.expiryDays" label="Days to expiry" whole :min="1" :max="730" />
      <NumberField v-model="experiment.rebalances" label="Rebalances" whole :min="1" :max="1000" />
      <h2 class="eyebrow">Sample</h2>
      <NumberField v-model="experiment.paths" label="Paths" whole :min="10" :max="100000" />
      <NumberField v-model="experiment.seed" label="Seed" whole :min="0" />
    </template>
    <CalculationView :of="errors">
      <template v-if="errors.result">
        <PanelCard
          class="rules"
          title="Simulated hedge errors at expiry"
          :note="`Premium ${fixed(errors.result.output.premium, 4)}. Derman and Kamal's deviation, at the money in a Black-Scholes world: ${fixed(errors.result.output.dermanKamal, 4)}`"
        >
          <DataGrid :rows="rows" :columns="columns" :current="rule" @pick="picked = $event.rule" />
        </PanelCard>
        <PanelCard class="fill" title="Histogram"
          ><ChartView :option="option" label="Histogram of the hedge errors"
        /></PanelCard>
      </template>
    </CalculationView>
  </SidebarLayout>
</template>

<style scoped>
.rules {
  flex: 0 1 234px;
}
</style>

<script setup lang="ts">
import type { GridOptions } from 'ag-grid-community';
import { computed, ref } from 'vue';
import type { BacktestInputs, Observation, StudyReport } from '../../../contract/backtest.ts';
import { counted } from '../../../contract/numbers.ts';
import { call } from '../../api/call.ts';
import CalculationView from '../../components/CalculationView.vue';
import PanelCard from '../../components/PanelCard.vue';
import { numberColumn, percent, pnlColumn, textColumn } from '../../grid/columns.ts';
import DataGrid from '../../grid/DataGrid.vue';
import { useCalculation } from '../../state/calculation.ts';
import { useHistory } from '../../state/history.ts';
import { byRule, errorDecimals, ruleColumn } from './rule-column.ts';

type Day = StudyReport['periods'][number] & { id: string };
type Contract = Observation & { id: string };
type Finding = StudyReport['history']['findings'][number] & { id: string };
type Hedge = { id: string; rule: string; delta: number; error: number };

const { report, inputs } = defineProps<{ report: StudyReport; inputs: BacktestInputs }>();
const rule = defineModel<string>('rule', { required: true });
const date = defineModel<string>('date', { required: true });
const { ruleOf } = useHistory();
const place = computed(() => report.rules.findIndex((score) => score.rule === rule.value));
const decimals = computed(() => errorDecimals(report.rules[0].rmse));

/** Scrolls a grid to its marked row when it first shows. */
const revealing = <Row,>(id: () => string | undefined): GridOptions<Row> => ({
  onFirstDataRendered: ({ api }) =>
    api.ensureNodeVisible((node: { id?: string }) => node.id === id(), 'middle'),
});

const days = computed(() => report.periods.map((period) => ({ ...period, id: period.date })));
const dayColumns = computed(() => {
  const rmseOf = (name: string) => (day: Day) =>
    report.daily.find((each) => each.date === day.date && each.rule === name)?.rmse;
  const count = (title: string, read: (day: Day) => number, headerTooltip: string) =>
    numberColumn<Day>(title, read, 0, { headerTooltip, minWidth: 56 });
  return [
    textColumn<Day>('Day', (day) => day.date, { minWidth: 88 }),
    pnlColumn<Day>('Spot %', ({ spot, spotChange }) => percent(spotChange / (spot - spotChange)), 2),
    numberColumn<Day>('Implied', rmseOf('implied'), decimals.value, {
      headerTooltip: 'RMSE of the implied delta',
    }),
    numberColumn<Day>('Rule', rmseOf(rule.value), decimals.value, {
      headerTooltip: `RMSE of ${ruleOf(rule.value).label}`,
    }),
    count('Seen', (day) => day.observations, 'Contracts observed'),
    count('New', (day) => day.appeared, 'Newly quoted'),
    count('Gone', (day) => day.expired + day.unquoted, 'Expired, or no longer quoted'),
    count('No vol', (day) => day.noVolatility, 'Left out, for want of an implied volatility'),
  ];
});

const findings = computed(() => report.history.findings.map((finding, i) => ({ ...finding, id: String(i) })));
const findingColumns = [
  textColumn<Finding>('Day', (row) => row.date, { flex: 0, width: 88 }),
  textColumn<Finding>('Kind', (row) => row.kind, { flex: 0, width: 72 }),
  textColumn<Finding>('Detail', (row) => row.detail, { tooltipValueGetter: ({ data }) => data?.detail }),
];

const contracts = useCalculation(
  () => ({ historyId: inputs.historyId, settings: inputs.settings, date: date.value }),
  async (input, control): Promise<Contract[]> =>
    (await call('observePeriod', input, control)).map((each) => ({
      ...each,
      id: `${each.expiry.replace('T09:30', ' am')} ${each.strike} ${each.right}`,
    })),
);
const filter = ref('');
const contractColumns = computed(() => {
  const at = place.value;
  return [
    textColumn<Contract>('Contract', (row) => row.id, { minWidth: 176 }),
    numberColumn<Contract>('Mid', (row) => row.price, 2),
    numberColumn<Contract>('→ Mid', (row) => row.endPrice, 2),
    numberColumn<Contract>('Vol %', (row) => percent(row.vol), 2),
    numberColumn<Contract>('Implied Δ', (row) => row.deltas[0], 3, { minWidth: 72 }),
    numberColumn<Contract>('Rule Δ', (row) => row.deltas[at], 3),
    pnlColumn<Contract>('Implied error', (row) => row.errors[0], decimals.value, { minWidth: 90 }),
    pnlColumn<Contract>('Rule error', (row) => row.errors[at], decimals.value, { minWidth: 76 }),
  ];
});

/** Until the user picks a contract, it is the one that the implied delta hedged worst. */
const picked = ref<string>();
const contract = computed(() => {
  const all = contracts.result?.output ?? [];
  return (
    all.find(({ id }) => id === picked.value) ??
    all.toSorted((a, b) => Math.abs(b.errors[0]) - Math.abs(a.errors[0])).at(0)
  );
});
const hedges = computed(() => {
  const { deltas = [], errors = [] } = contract.value ?? {};
  return byRule(deltas.map((delta, i) => ({ rule: report.rules[i].rule, delta, error: errors[i] })));
});
const hedgeColumns = computed(() => [
  ruleColumn<Hedge>(),
  numberColumn<Hedge>('Delta', (row) => row.delta, 4),
  pnlColumn<Hedge>('Error', (row) => row.error, decimals.value),
]);
const shown = computed(() =>
  report.periods.find((period) => period.date === (contracts.result?.input.date ?? date.value)),
);
</script>

<template>
  <div class="panels fill">
    <PanelCard title="Days" :note="`The rule is ${ruleOf(rule).label}`">
      <DataGrid
        :rows="days"
        :columns="dayColumns"
        :current="date"
        :options="revealing<Day>(() => date)"
        @pick="date = $event.date"
      />
    </PanelCard>
    <PanelCard title="Contracts" :note="`From ${shown?.from} to ${shown?.date}`">
      <template #tools
        ><input
          v-model="filter"
          class="field"
          type="search"
          placeholder="Filter"
          aria-label="Filter contracts"
      /></template>
      <CalculationView :of="contracts">
        <DataGrid
          v-if="contracts.result"
          :rows="contracts.result.output"
          :columns="contractColumns"
          :filter="filter"
          :current="contract?.id"
          :key="contracts.result.input.date"
          :options="revealing<Contract>(() => contract?.id)"
          @pick="picked = $event.id"
        />
      </CalculationView>
    </PanelCard>
    <PanelCard title="Checks of the history" :note="counted(findings.length, 'finding')">
      <DataGrid :rows="findings" :columns="findingColumns" />
    </PanelCard>
    <PanelCard title="One contract, by rule" :note="contract && `${contract.id}, on ${shown?.date}`">
      <DataGrid :rows="hedges" :columns="hedgeColumns" :current="rule" @pick="rule = $event.rule" />
    </PanelCard>
  </div>
</template>

<style scoped>
.panels {
  grid-template: minmax(0, 3fr) minmax(0, 2fr) / minmax(0, 4fr) minmax(0, 5fr);
}
</style>

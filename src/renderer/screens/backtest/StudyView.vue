<script setup lang="ts">
import { computed, ref } from 'vue';
import type { BacktestInputs, StudyReport } from '../../../contract/backtest.ts';
import DaysView from './DaysView.vue';
import StudyResults from './StudyResults.vue';

/** Without `inputs`, as for a saved run, there is no drilling down. */
const { report } = defineProps<{
  report: StudyReport;
  source: string;
  inputs?: BacktestInputs;
  drilling?: boolean;
}>();
const emit = defineEmits<{ drill: [] }>();
const picked = ref<{ rule?: string; date?: string }>({});

/** Until the user picks, these are the best rule and the implied delta's worst day. */
const rule = computed({
  get: () =>
    (
      report.rules.find(({ rule }) => rule === picked.value.rule) ??
      report.rules.toSorted((a, b) => b.gain - a.gain)[0]
    ).rule,
  set: (name) => (picked.value.rule = name),
});
const date = computed({
  get: () =>
    (
      report.periods.find(({ date }) => date === picked.value.date) ??
      report.daily.filter(({ rule }) => rule === 'implied').toSorted((a, b) => b.rmse - a.rmse)[0]
    ).date,
  set: (day) => (picked.value.date = day),
});

function drill(day: string): void {
  date.value = day;
  emit('drill');
}
</script>

<template>
  <DaysView
    v-if="drilling && inputs"
    v-model:rule="rule"
    v-model:date="date"
    :report="report"
    :inputs="inputs"
  />
  <StudyResults v-else v-model="rule" :report="report" :source="source" @day="drill" />
</template>

<script setup lang="ts">
import { computed, ref } from 'vue';
import type { CellScores, StudyReport } from '../../../contract/backtest.ts';
import { counted, fixed, percentRange } from '../../../contract/numbers.ts';
import { paintOf } from '../../charts/paint.ts';
import PanelCard from '../../components/PanelCard.vue';
import SegmentedChoice from '../../components/SegmentedChoice.vue';
import { useHistory } from '../../state/history.ts';

/** The gain at which the colour is full. It is fixed, so that maps can be compared. */
const FULL_GAIN = 0.8;

const { report, rule } = defineProps<{ report: StudyReport; rule: string }>();
const { catalogue, ruleOf } = useHistory();
const right = ref<CellScores['right']>('both');

const rows = computed(() => {
  const place = report.rules.findIndex((score) => score.rule === rule);
  return catalogue.maturities.map((maturity) =>
    catalogue.deltas.map((delta) => {
      const cell = report.cells.find(
        (each) => each.right === right.value && each.delta === delta && each.maturity === maturity,
      );
      if (!cell) return undefined;
      const { gain, gainInterval } = cell.gains[place];
      const isSure = gainInterval !== undefined && gainInterval[0] * gainInterval[1] > 0;
      return {
        text: isSure ? fixed(100 * gain, 0) : `${fixed(100 * gain, 0)}?`,
        hint: `${counted(cell.observations, 'observation')}. 95% interval: ${percentRange(gainInterval)}.`,
        style: paintOf(gain, FULL_GAIN),
      };
    }),
  );
});
</script>

<template>
  <PanelCard :title="`Gain %: ${ruleOf(rule).label}`" note="By delta and maturity">
    <template #tools>
      <SegmentedChoice
        v-model="right"
        label="Right"
        :choices="{ both: 'Both', call: 'Calls', put: 'Puts' }"
      />
    </template>
    <table class="number fill">
      <caption class="muted">
        Delta across, maturity down. A gain marked ? cannot be told from zero.
      </caption>
      <thead class="muted">
        <tr>
          <td />
          <th v-for="delta in catalogue.deltas" :key="delta">{{ delta }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, i) in rows" :key="i">
          <th class="muted">{{ catalogue.maturities[i] }}</th>
          <td v-for="(cell, j) in row" :key="j" :style="cell?.style" :title="cell?.hint ?? 'No observations'">
            {{ cell?.text }}
          </td>
        </tr>
      </tbody>
    </table>
  </PanelCard>
</template>

<style scoped>
table {
  width: 100%;
  height: 100%;
  padding: 2px 8px 0 0;
  border-spacing: 1px;
  table-layout: fixed;
  text-align: center;
}
th,
caption {
  font-size: 10.5px;
  font-weight: inherit;
}
thead tr {
  height: 18px;
}
caption {
  padding: 2px 0 4px;
  caption-side: bottom;
}
</style>

<script setup lang="ts">
import { computed, reactive } from 'vue';
import type { BacktestDocument } from '../../../contract/backtest.ts';
import { fixed, moneyDecimals, percentRange } from '../../../contract/numbers.ts';
import CalculationView from '../../components/CalculationView.vue';
import PanelCard from '../../components/PanelCard.vue';
import { useCalculation } from '../../state/calculation.ts';
import { useHistory } from '../../state/history.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { describeHedge } from './describe-run.ts';
import SidebarLayout from '../../components/SidebarLayout.vue';
import PlainTable from './PlainTable.vue';

/** The newest are compared until the user says otherwise. */
const COMPARED = 4;

const emit = defineEmits<{ open: [id: number] }>();
const workspace = useWorkspace();
const { ruleOf } = useHistory();
const entries = computed(() => workspace.entriesOf('backtest'));
const ticks = reactive<Record<number, boolean>>({});
const ticked = computed(() => entries.value.filter(({ id }, i) => ticks[id] ?? i < COMPARED));

/** A study is compared by its gains, and a hedged run by its P&L. */
function columnOf(run: BacktestDocument) {
  const { history } = 'study' in run ? run.study : run.hedged;
  const about = `${history.simulation ? 'Simulated' : history.underlying}, ${history.days} days, ${run.settings.spotFrom} spot`;
  if ('study' in run) {
    const pooled = run.study.stickiness.find(({ maturity }) => maturity === 'all');
    const cells = run.study.rules.map(({ rule, gain, gainInterval }) => ({
      rule,
      figure: fixed(100 * gain, 1),
      aside: rule === 'implied' ? '' : percentRange(gainInterval),
      loss: gain < -0.0005,
    }));
    return {
      about,
      headings: ['Gain %', '95% interval'],
      cells,
      foot: pooled && `SSR ${fixed(pooled.ratio, 2)} ± ${fixed(pooled.error, 2)}`,
    };
  }
  const decimals = moneyDecimals(run.hedged.rules.map(({ pnl }) => pnl));
  const cells = run.hedged.rules.map(({ rule, pnl, deviation }) => ({
    rule,
    figure: fixed(pnl, decimals),
    aside: fixed(deviation, decimals),
    loss: pnl < 0,
  }));
  return { about, headings: ['P&L', 'Daily deviation'], cells, foot: describeHedge(run.hedge) };
}

const comparison = useCalculation(
  () => ticked.value,
  async (chosen) => {
    const columns = await Promise.all(
      chosen.map(async ({ id, name }) => ({
        id,
        name,
        ...columnOf((await workspace.read<'backtest'>(id)).body),
      })),
    );
    const rules = [...new Set(columns.flatMap(({ cells }) => cells.map(({ rule }) => rule)))];
    return {
      columns,
      rows: rules.map((rule) => ({
        rule,
        cells: columns.map(({ cells }) => cells.find((cell) => cell.rule === rule)),
      })),
    };
  },
);
const table = computed(() => comparison.result?.output);
</script>

<template>
  <p v-if="entries.length === 0" class="card centred muted fill">
    Save a market study or a hedged run, and it will be compared with the others here.
  </p>
  <SidebarLayout v-else>
    <template #controls>
      <h2 class="eyebrow">Compare</h2>
      <label v-for="entry in entries" :key="entry.id" class="row">
        <input
          type="checkbox"
          :checked="ticked.includes(entry)"
          @change="ticks[entry.id] = !ticked.includes(entry)"
        />
        {{ entry.name }}
      </label>
    </template>
    <CalculationView :of="comparison">
      <PanelCard class="fill" title="Saved runs, side by side">
        <PlainTable v-if="table" label="Saved runs">
          <thead>
            <tr>
              <td />
              <th v-for="{ id, name, about } in table.columns" :key="id" class="run" colspan="2">
                <button class="clipped" :title="`Open ${name}`" @click="emit('open', id)">
                  {{ name }}
                </button>
                <p class="muted">{{ about }}</p>
              </th>
            </tr>
            <tr class="muted">
              <th>Rule</th>
              <th v-for="(heading, i) in table.columns.flatMap(({ headings }) => headings)" :key="i">
                {{ heading }}
              </th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="{ rule, cells } in table.rows" :key="rule">
              <th>{{ ruleOf(rule).label }}</th>
              <template v-for="(cell, i) in cells" :key="i">
                <td :class="{ loss: cell?.loss }">{{ cell?.figure }}</td>
                <td class="muted">{{ cell?.aside }}</td>
              </template>
            </tr>
            <tr class="muted">
              <td />
              <td v-for="{ id, foot } in table.columns" :key="id" colspan="2">{{ foot }}</td>
            </tr>
          </tbody>
        </PlainTable>
      </PanelCard>
    </CalculationView>
  </SidebarLayout>
</template>

<style scoped>
:deep(.plain-table) {
  width: auto;
}
tbody tr {
  height: 26px;
  border-bottom: 1px solid var(--line);
}
.run {
  padding: 6px 8px 2px 24px;
}
button {
  max-width: 230px;
}
</style>

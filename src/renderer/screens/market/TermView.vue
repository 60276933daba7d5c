<script setup lang="ts">
import { computed } from 'vue';
import { counted, fixed } from '../../../contract/numbers.ts';
import ChartView from '../../charts/ChartView.vue';
import PanelCard from '../../components/PanelCard.vue';
import { useImports } from '../../state/imports.ts';
import { useTheme } from '../../state/theme.ts';
import { useRefit } from './refit.ts';
import type { Sight } from './sight.ts';
import { termCharts } from './term-charts.ts';

const { sight } = defineProps<{ sight: Sight }>();
const theme = useTheme();
const imports = useImports();
const refit = useRefit();
const charts = computed(() => termCharts(sight, theme.palette));
const data = computed(() => sight.market.underlyings[sight.underlying]);
const income = computed(() => sight.fit.quoted?.income);

const sources = computed(() => {
  const { read, settings } = sight.fit;
  const { rate, dividends = [], dividendYield } = data.value;
  const isImplied = 'chain' in read && read.chain.rate === undefined && typeof rate !== 'number';
  const givenRate = typeof rate === 'number' ? `Flat at ${fixed(100 * rate, 2)}%` : 'As given';
  const noCash =
    'chain' in read ? 'A yield, from put-call parity' : dividendYield ? 'A yield, as given' : 'None';
  return [
    {
      kind: 'curve',
      label: 'Rates',
      file: settings.curve?.source,
      text: isImplied ? 'From put-call parity' : givenRate,
    },
    {
      kind: 'dividends',
      label: 'Dividends',
      file: settings.dividends?.source,
      text: dividends.length > 0 ? counted(dividends.length, 'cash dividend') : noCash,
    },
  ] as const;
});
</script>

<template>
  <div class="terms fill">
    <PanelCard title="At-the-money volatility">
      <ChartView :option="charts.vols" label="At-the-money volatility by expiry" />
    </PanelCard>
    <PanelCard title="Forwards" :note="`Spot is ${fixed(sight.view.spot, 2)}`">
      <ChartView :option="charts.forwards" label="Forward by expiry" />
    </PanelCard>
    <PanelCard title="Rates" note="Continuously compounded, to expiry">
      <ChartView :option="charts.rates" label="Zero rate and yield by expiry" />
    </PanelCard>
    <PanelCard title="Carry" :note="sight.underlying">
      <div class="padded stack">
        <div v-for="{ kind, label, file, text } in sources" :key="kind" class="row">
          <span class="eyebrow source">{{ label }}</span>
          <span class="clipped fill">{{ file ?? text }}</span>
          <button v-if="file" :aria-label="`Remove ${kind}`" @click="refit.unload(kind)">Remove</button>
          <button class="load" @click="imports.browse(kind)">Load {{ kind }}…</button>
        </div>
        <table v-if="data.dividends?.length || income" class="figures">
          <tbody>
            <tr v-for="({ time, amount }, i) in data.dividends" :key="i">
              <td>Dividend, ex {{ typeof time === 'number' ? `in ${fixed(time, 2)} years` : time }}</td>
              <td>{{ fixed(amount, 4) }}</td>
            </tr>
            <tr v-if="income">
              <td>Implied cost of borrowing</td>
              <td>{{ fixed(100 * income.borrow, 2) }}%</td>
            </tr>
            <tr v-for="{ after, by, amount } in income?.dividends" :key="by">
              <td>Implied dividend, ex after {{ after }} and by {{ by }}</td>
              <td>{{ fixed(amount, 2) }}</td>
            </tr>
          </tbody>
        </table>
      </div>
    </PanelCard>
  </div>
</template>

<style scoped>
.terms {
  display: grid;
  grid-template: repeat(2, minmax(0, 1fr)) / repeat(2, minmax(0, 1fr));
  gap: 8px;
}
.source {
  width: 76px;
}
.load {
  width: 122px;
}
</style>

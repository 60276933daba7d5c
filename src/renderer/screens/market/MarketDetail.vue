<script setup lang="ts">
import { computed, ref } from 'vue';
import type { SurfaceView } from '../../../contract/engine-data.ts';
import type { MarketDocument } from '../../../contract/market.ts';
import { counted, fixed } from '../../../contract/numbers.ts';
import ChartView from '../../charts/ChartView.vue';
import PanelCard from '../../components/PanelCard.vue';
import StatTile from '../../components/StatTile.vue';
import WarningList from '../../components/WarningList.vue';
import DataGrid from '../../grid/DataGrid.vue';
import { useTheme } from '../../state/theme.ts';
import { expiryColumns, expiryRows } from './expiry-rows.ts';
import { smileChart } from './smile-chart.ts';
import SurfacePanel from './SurfacePanel.vue';
import { termChart } from './term-chart.ts';

const { document, underlying, view } = defineProps<{
  document: MarketDocument;
  underlying: string;
  view: SurfaceView;
}>();
const theme = useTheme();
const fit = computed(() => document.chain?.fit);
const rows = computed(() => expiryRows(document, underlying, view));
const columns = computed(() => expiryColumns(fit.value !== undefined));

const nearest = (years: number) =>
  rows.value.reduce((a, b) => (Math.abs(b.years - years) < Math.abs(a.years - years) ? b : a));
const chosenYears = ref(1 / 12);
const chosen = computed(() => nearest(chosenYears.value));
const smile = computed(() => smileChart(chosen.value, theme.palette));
const term = computed(() => termChart(rows.value, chosen.value, theme.palette));
</script>

<template>
  <div class="row">
    <StatTile
      :label="`${underlying} spot`"
      :value="fixed(view.spot, 2)"
      :note="document.market.asOf.replace('T', ' ')"
    />
    <StatTile label="Forward" :value="fixed(chosen.forward, 2)" :note="chosen.label" />
    <StatTile
      label="At-the-money volatility"
      :value="`${fixed(100 * chosen.atmVol, 2)}%`"
      :note="chosen.label"
    />
    <template v-if="fit">
      <StatTile
        label="Quotes used"
        :value="fixed(fit.used, 0)"
        :note="`of ${fixed(fit.quotes, 0)} in the file`"
      />
      <StatTile
        label="Inside the spread"
        :value="`${fixed((100 * fit.insideSpread) / fit.used, 1)}%`"
        :note="`${counted(fit.used - fit.insideSpread, 'quote')} missed`"
      />
      <StatTile
        label="Error to mid"
        :value="`${fixed(100 * fit.rmse, 2)} pt`"
        note="Root mean square, in volatility"
      />
    </template>
  </div>
  <div class="panels fill">
    <div class="stack expiries">
      <PanelCard class="fill" title="Expiries" :note="fixed(rows.length, 0)">
        <DataGrid :rows="rows" :columns="columns" :current="chosen.id" @pick="chosenYears = $event.years" />
      </PanelCard>
      <PanelCard
        v-if="fit?.dropped.length"
        class="dropped"
        title="Quotes left out"
        :note="fixed(fit.quotes - fit.used, 0)"
      >
        <ul tabindex="0">
          <li v-for="{ reason, count } in fit.dropped" :key="reason" class="row">
            <span class="fill">{{ reason }}</span><span class="number">{{ fixed(count, 0) }}</span>
          </li>
        </ul>
      </PanelCard>
    </div>
    <PanelCard class="smile" title="Smile" :note="`${chosen.label} · scroll to zoom`">
      <ChartView :option="smile" label="Implied volatility by strike" />
    </PanelCard>
    <SurfacePanel :mesh="view.mesh" />
    <PanelCard title="Term structure" note="At the money">
      <ChartView :option="term" label="At-the-money volatility by expiry" @pick="chosenYears = $event" />
    </PanelCard>
  </div>
  <WarningList :warnings="[...new Set([...document.warnings, ...view.warnings])]" />
</template>

<style scoped>
.panels {
  display: grid;
  grid-template: repeat(2, minmax(0, 1fr)) / 490px minmax(0, 3fr) minmax(0, 2fr);
  gap: 8px;
}
.expiries {
  grid-row: span 2;
}
.smile {
  grid-column: span 2;
}
.dropped {
  max-height: 30%;
}
ul {
  padding: 6px 10px;
  overflow: auto;
}
li ::first-letter {
  text-transform: uppercase;
}
</style>

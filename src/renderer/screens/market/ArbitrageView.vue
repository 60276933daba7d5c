<script setup lang="ts">
import { computed } from 'vue';
import { counted, fixed } from '../../../contract/numbers.ts';
import type { ChartOption } from '../../charts/chart-theme.ts';
import ChartView from '../../charts/ChartView.vue';
import PanelCard from '../../components/PanelCard.vue';
import { numberColumn, textColumn } from '../../grid/columns.ts';
import DataGrid from '../../grid/DataGrid.vue';
import { useTheme } from '../../state/theme.ts';
import { cellSeries, cellsOf, describePlace, mapAxes } from './map-chart.ts';
import type { Sight } from './sight.ts';

const KINDS = { butterfly: 'Butterfly', 'call-spread': 'Call spread', calendar: 'Calendar' };

const { sight } = defineProps<{ sight: Sight }>();
const theme = useTheme();
const isChain = computed(() => sight.fit.quoted !== undefined);

/** A chain's repair moves prices, and a table's moves volatilities. */
const moves = computed(() => {
  const { fit, view, rows } = sight;
  const all = fit.quoted
    ? fit.quoted.repairs.map((repair) => ({
        ...repair,
        what: `${repair.right} ${repair.side}`,
        kind: KINDS[repair.kind],
      }))
    : view.moved.map((point) => ({
        ...point,
        from: 100 * point.from,
        to: 100 * point.to,
        what: '',
        kind: '',
        settlement: undefined,
      }));
  return all.map(({ expiry, settlement, strike, from, to, what, kind }, i) => {
    const row = rows.find(({ series }) => series?.expiry === expiry && series.settlement === settlement);
    return {
      id: String(i),
      label: row?.label ?? String(expiry),
      years: row?.years ?? 0,
      strike,
      from,
      to,
      what,
      kind,
    };
  });
});
type Move = (typeof moves.value)[number];

const columns = computed(() => {
  const unit = isChain.value ? '' : ', %';
  return [
    textColumn<Move>('Expiry', ({ label }) => label, { minWidth: 112, cellClass: 'number' }),
    numberColumn<Move>('Strike', ({ strike }) => strike, 2, { minWidth: 72 }),
    ...(isChain.value
      ? [
          textColumn<Move>('Quote', ({ what }) => what),
          textColumn<Move>('Kind', ({ kind }) => kind, { minWidth: 78 }),
        ]
      : []),
    numberColumn<Move>(`From${unit}`, ({ from }) => from, 3, { minWidth: 68 }),
    numberColumn<Move>(`To${unit}`, ({ to }) => to, 3, { minWidth: 68 }),
  ];
});

const verdict = computed(() => {
  const inCells = sight.view.mesh.arbitrage.flat().filter((kind) => kind !== null);
  const kinds = new Set([...inCells, ...(sight.fit.report?.arbitrage.map(({ kind }) => kind) ?? [])]);
  if (kinds.size === 0) return 'None is found in the surface';
  return `The surface has ${[...kinds].join(' and ')} arbitrage, in ${counted(inCells.length, 'cell')} of this map`;
});

const option = computed((): ChartOption => {
  const { mesh } = sight.view;
  const { roles, series } = theme.palette;
  const colours = [roles.loss, series[3], series[4]];
  const faults = Object.entries(KINDS).flatMap(([kind, name], i) => {
    const cells = cellsOf(mesh, mesh.arbitrage, (found) => (found === kind ? 1 : null));
    return cells.length > 0 ? cellSeries(mesh, cells, { name, color: colours[i], z: 3 }) : [];
  });
  const checked = cellsOf(mesh, mesh.implied, (vol) => vol);
  const dots = moves.value.map(({ strike, years }) => [strike, Math.sqrt(years)]);
  return {
    legend: {},
    grid: { left: 40 },
    ...mapAxes(
      mesh,
      dots.map(([strike]) => strike),
    ),
    tooltip: {
      formatter(item) {
        const [{ seriesName = '', value }] = [item].flat();
        return `${describePlace(value as number[])}<br><b>${seriesName}</b>`;
      },
    },
    series: [
      cellSeries(mesh, checked, { name: 'Free of arbitrage', color: `${series[2]}30` }),
      ...faults,
      ...(dots.length > 0
        ? [
            {
              type: 'scatter' as const,
              name: 'Moved by the repair',
              color: roles.text,
              symbolSize: 6,
              z: 4,
              data: dots,
            },
          ]
        : []),
    ],
  };
});

const absence = computed(() => {
  if (isChain.value) return 'Prices free of arbitrage fit inside every spread, so nothing was moved.';
  return sight.fit.report
    ? 'A model replaces the table. Choose "As given" to see what a repair would move.'
    : 'Nothing had to be moved.';
});
</script>

<template>
  <div class="columns fill">
    <PanelCard class="fill" title="Map of arbitrage" :note="verdict">
      <ChartView :option="option" label="Arbitrage by strike and expiry" />
    </PanelCard>
    <PanelCard
      class="repairs"
      title="What the repair moved"
      :note="moves.length > 0 ? `${fixed(moves.length, 0)}, largest first` : undefined"
    >
      <DataGrid v-if="moves.length > 0" :rows="moves" :columns="columns" />
      <div v-else class="centred fill muted">{{ absence }}</div>
    </PanelCard>
  </div>
</template>

<style scoped>
.repairs {
  width: 500px;
}
</style>

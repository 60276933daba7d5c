<script setup lang="ts">
import { computed } from 'vue';
import {
  accepted,
  describeError,
  DYNAMICS_FIGURES,
  type Figures,
  refusalOf,
} from '../../../contract/comparison.ts';
import type { DynamicsPrice } from '../../../contract/pricer.ts';
import PanelCard from '../../components/PanelCard.vue';
import { numberColumn, textColumn, widthFor, withReason } from '../../grid/columns.ts';
import DataGrid from '../../grid/DataGrid.vue';
import { lookOf } from '../../state/dynamics.ts';
import type { Arrivals } from './arrivals.ts';
import ProgressStatus from '../../components/ProgressStatus.vue';

interface Row extends Partial<DynamicsPrice> {
  readonly id: string;
  readonly label: string;
  readonly description: string;
  readonly refusal?: string;
}

const FLAT = {
  label: 'Flat volatility',
  description: 'No smile: the volatility of the strike and expiry, everywhere.',
};

const { names, prices, spread } = defineProps<{
  names: readonly string[];
  prices: Arrivals<DynamicsPrice>;
  spread?: Figures;
}>();

const rows = computed(() =>
  [...names, 'flat'].map((id): Row => {
    const { label, description } = id === 'flat' ? FLAT : lookOf(id);
    return { id, label, description, refusal: refusalOf(prices.get(id)), ...accepted(prices.get(id)) };
  }),
);
const total = computed((): Row => ({
  id: 'spread',
  label: 'Spread',
  description: 'The highest less the lowest, leaving out flat volatility.',
  ...spread,
}));
const note = computed(() => {
  const methods = new Set(rows.value.flatMap(({ id, method }) => (id !== 'flat' && method) || []));
  if (methods.has('replication')) return `By replication; local volatility by pde`;
  return methods.has('auto') ? 'One price, by auto: only the Greeks follow the dynamics' : '';
});

const columns = computed(() => [
  textColumn<Row>('Dynamics', (row) => row.label, {
    flex: 10,
    minWidth: 96,
    tooltipValueGetter: ({ data }) =>
      data &&
      data.description +
        (data.error === undefined
          ? ''
          : ` By ${data.method}, with an error of ${describeError(data.error)}.`),
  }),
  ...DYNAMICS_FIGURES.map(({ field, name, decimals }, i) => {
    const minWidth = widthFor(
      rows.value.map((row) => row[field]),
      decimals,
      8 * name.length,
    );
    const column = numberColumn<Row>(name, (row) => row[field], decimals, { flex: 4, minWidth });
    return i > 0 ? column : withReason(column, (row) => row.refusal, DYNAMICS_FIGURES.length, 'muted');
  }),
]);
</script>

<template>
  <PanelCard title="Under each dynamics" :note="note">
    <template #tools><ProgressStatus :of="prices.calculation" /></template>
    <DataGrid :rows="rows" :columns="columns" :total="total" />
  </PanelCard>
</template>

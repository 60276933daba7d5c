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
import SegmentedChoice from '../../components/SegmentedChoice.vue';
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

const greeks = defineModel<'book' | 'own'>('greeks', { required: true });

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
  const roughest = Math.max(0, ...rows.value.map(({ rough, error = 0 }) => (rough ? error : 0)));
  if (roughest > 0)
    return greeks.value === 'own'
      ? '⚠ Rough prices make noisy Greeks'
      : `⚠ Price error up to ${describeError(roughest)}`;
  const methods = new Set(rows.value.flatMap(({ id, method }) => (id !== 'flat' && method) || []));
  if (methods.has('replication')) return 'Prices by replication';
  return methods.has('auto') ? 'Only the Greeks differ' : '';
});

const columns = computed(() => [
  textColumn<Row>('Dynamics', (row) => row.label, {
    valueFormatter: ({ data }) => `${data?.rough ? '⚠ ' : ''}${data?.label}`,
    cellClassRules: { warning: ({ data }) => data?.rough === true },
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
    <template #tools
      ><ProgressStatus :of="prices.calculation" />
      <SegmentedChoice
        v-model="greeks"
        label="Greeks"
        title="The Greeks of the default price, as the book has them, or those of each row's own method"
        :choices="{ book: 'Book’s Greeks', own: 'Method’s' }"
    /></template>
    <DataGrid :rows="rows" :columns="columns" :total="total" />
  </PanelCard>
</template>

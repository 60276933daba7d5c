<script setup lang="ts">
import { computed } from 'vue';
import type { StressResult } from '../../../contract/engine-data.ts';
import TermHint from '../../components/TermHint.vue';
import { numberColumn, textColumn } from '../../grid/columns.ts';
import GridPanel from '../../grid/GridPanel.vue';
import { lookOf } from '../../state/dynamics.ts';

type Charge = NonNullable<StressResult['charges']>[number];
type Row = Partial<Charge['underlyings'][number]> & { readonly id: string };

const { charge, decimals } = defineProps<{ charge: Charge; decimals: number }>();
const rows = computed(() => charge.underlyings.map((each): Row => ({ id: each.underlying, ...each })));
const columns = computed(() => [
  textColumn<Row>('Underlying', (row) => row.id),
  textColumn<Row>('Worst scenario', (row) => row.scenario, { flex: 1.6 }),
  numberColumn<Row>('Loss', (row) => row.loss, decimals),
  numberColumn<Row>('Floor', (row) => row.floor, decimals, {
    headerTooltip: 'The least charge for the options held',
  }),
  numberColumn<Row>('Charge', (row) => row.charge, decimals),
]);
</script>

<template>
  <GridPanel
    title="Charge"
    :note="`${lookOf(charge.dynamics).label}. Not an official margin`"
    :rows="rows"
    :columns="columns"
    :total="{ id: 'All', charge: charge.total }"
  >
    <template #tools><TermHint term="charge" /></template>
  </GridPanel>
</template>

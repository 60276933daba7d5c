<script setup lang="ts">
import { computed, ref } from 'vue';
import { moneyDecimals } from '../../../contract/numbers.ts';
import type { CashGreeks, Risk, RiskTotal } from '../../../contract/review.ts';
import SegmentedChoice from '../../components/SegmentedChoice.vue';
import { TERMS } from '../../components/terms.ts';
import { numberColumn, textColumn } from '../../grid/columns.ts';
import GridPanel from '../../grid/GridPanel.vue';
import { marked, type Reviewed } from '../../review/use-review.ts';
import { lookOf } from '../../state/dynamics.ts';

interface Row {
  readonly id: string;
  readonly label: string;
  /** Absent where nothing was priced, since zeros would say that there is no risk. */
  readonly figures?: CashGreeks;
}

const GREEKS = ['delta', 'gamma', 'vega', 'theta', 'rho', 'vanna', 'volga'] as const;
const GROUPINGS = { position: 'Position', underlying: 'Underlying', account: 'Account', tag: 'Tag' };

const { shown, risk } = defineProps<{ shown: Reviewed; risk: Risk }>();
const by = ref<keyof typeof GROUPINGS>('position');
const picked = ref('');
const dynamics = computed(() =>
  shown.inputs.dynamics.includes(picked.value) ? picked.value : shown.inputs.dynamics[0],
);
const decimals = computed(() => moneyDecimals(risk.positions.map(({ value }) => value)));

function rowOf(id: string, label: string, total: RiskTotal): Row {
  const { unpriced, positions } = total;
  return {
    id,
    label: unpriced > 0 ? `${label} (${unpriced} not priced)` : label,
    figures: unpriced < positions ? total : undefined,
  };
}

const books = computed(() =>
  risk.totals
    .filter((total) => total.by === 'book')
    .map((total) => rowOf(total.dynamics, lookOf(total.dynamics).label, total)),
);
const rows = computed((): Row[] => {
  if (by.value !== 'position') {
    const totals = risk.totals.filter((total) => total.by === by.value && total.dynamics === dynamics.value);
    return totals.map((total) => rowOf(`${by.value} ${total.name}`, total.name || `(no ${by.value})`, total));
  }
  return [
    ...shown.review.unpriced.map(({ id }) => ({ id, label: `${id} (not priced)` })),
    ...risk.positions
      .filter((each) => each.dynamics === dynamics.value)
      .map((figures) => ({ id: figures.id, label: figures.id, figures })),
  ];
});
const total = computed(() => ({
  ...books.value.find(({ id }) => id === dynamics.value),
  id: 'Book',
  label: marked('Book', shown),
}));

const columns = computed(() => [
  textColumn<Row>('Name', (row) => row.label, { flex: 2, minWidth: 150 }),
  numberColumn<Row>('Value', (row) => row.figures?.value, decimals.value),
  ...GREEKS.map((greek) =>
    numberColumn<Row>(TERMS[greek].name, (row) => row.figures?.[greek], decimals.value, {
      headerTooltip: TERMS[greek].meaning,
    }),
  ),
]);
</script>

<template>
  <GridPanel
    :style="{ flex: `0 0 ${66 + 24 * books.length}px` }"
    :title="marked('Cash Greeks under each dynamics', shown)"
    note="Gamma is for a 1% move; vega, rho, vanna and volga for a point; theta for a day"
    :rows="books"
    :columns="columns"
    :current="dynamics"
    @pick="picked = $event.id"
  />
  <GridPanel
    class="fill"
    :title="`Under ${lookOf(dynamics).label}`"
    note="Choose another in the table above"
    :rows="rows"
    :columns="columns"
    :total="total"
    :empty="`No position has one: give the book a column named ${by}.`"
  >
    <template #tools><SegmentedChoice v-model="by" label="Totals by" :choices="GROUPINGS" /></template>
  </GridPanel>
</template>

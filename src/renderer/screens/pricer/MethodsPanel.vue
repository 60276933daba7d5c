<script setup lang="ts">
import { computed } from 'vue';
import {
  accepted,
  describeError,
  gapFrom,
  MODEL_LABELS,
  REFERENCE_METHOD,
  refusalOf,
} from '../../../contract/comparison.ts';
import { capitalised } from '../../../contract/contract-text.ts';
import type { MethodEntry, MethodPrice, Model } from '../../../contract/pricer.ts';
import PanelCard from '../../components/PanelCard.vue';
import { numberColumn, textColumn, widthFor, withReason } from '../../grid/columns.ts';
import DataGrid from '../../grid/DataGrid.vue';
import { lookOf } from '../../state/dynamics.ts';
import type { Arrivals } from './arrivals.ts';
import ProgressStatus from '../../components/ProgressStatus.vue';

interface Row extends MethodEntry, Partial<MethodPrice> {
  readonly id: string;
  readonly label: string;
  readonly refusal?: string;
  readonly gap?: number;
  readonly disagrees?: boolean;
}

const MODEL_NOTES: Record<Model, string> = {
  'local-vol': 'Volatility is a function of spot and time that reprices every European.',
  'strike-vol': 'It uses the one volatility of the strike and expiry, as the market quotes do.',
  dynamics: 'Its price depends on the future smiles that it assumes.',
};

const { methods, prices, dynamics } = defineProps<{
  methods: readonly MethodEntry[];
  prices: Arrivals<MethodPrice>;
  dynamics: string;
}>();
const chosen = defineModel<string>({ required: true });

const rows = computed(() => {
  const reference = accepted(prices.get(REFERENCE_METHOD));
  const all = methods.map((entry): Row => {
    const outcome = prices.get(entry.method);
    const price = accepted(outcome);
    return {
      ...entry,
      id: entry.method,
      label: entry.model === 'dynamics' ? lookOf(dynamics).label : MODEL_LABELS[entry.model],
      refusal: refusalOf(outcome),
      ...price,
      ...(price && reference && entry.method !== REFERENCE_METHOD && gapFrom(reference, entry, price)),
    };
  });
  return [...all.filter(({ refusal }) => !refusal), ...all.filter(({ refusal }) => refusal)];
});
const current = computed(() => rows.value.find(({ id }) => id === chosen.value));

const priceWidth = computed(() =>
  widthFor(
    rows.value.map(({ price }) => price),
    4,
  ),
);
const columns = computed(() => [
  textColumn<Row>('Method', (row) => row.method, {
    flex: 2,
    minWidth: 104,
    valueFormatter: ({ data }) => `${data?.disagrees || data?.warnings?.length ? '⚠ ' : ''}${data?.method}`,
    tooltipValueGetter: ({ data }) => data && `${data.method}: ${data.description}`,
  }),
  withReason(
    textColumn<Row>('Model', (row) => row.label, { minWidth: 82 }),
    (row) => row.refusal,
    5,
    'muted',
  ),
  numberColumn<Row>('Price', (row) => row.price, 4, { minWidth: priceWidth.value }),
  numberColumn<Row>('Error', (row) => row.error, 4, {
    minWidth: 58,
    valueFormatter: ({ data }) => (data?.error === undefined ? '' : describeError(data.error)),
    headerTooltip: 'The method’s own estimate of its numerical error',
  }),
  numberColumn<Row>(`Less ${REFERENCE_METHOD}`, (row) => row.gap, 4, {
    minWidth: 66,
    cellClassRules: {
      warning: ({ data }) => data?.disagrees === true,
      muted: ({ data }) => data?.comparable === false,
    },
    headerTooltip: 'Grey where the model differs, so that a gap is to be expected',
  }),
  numberColumn<Row>('ms', (row) => row.seconds && 1000 * row.seconds, 0, {
    flex: 0.6,
    minWidth: 58,
    headerTooltip: 'The time for the price and its error, in milliseconds',
  }),
]);
</script>

<template>
  <PanelCard title="Methods" note="Choose one to study it">
    <template #tools><ProgressStatus :of="prices.calculation" /></template>
    <DataGrid :rows="rows" :columns="columns" :current="chosen" @pick="chosen = $event.id" />
    <div v-if="current" class="about" tabindex="0" role="note" aria-label="About the chosen method">
      <p>
        <strong>{{ current.method }}.</strong> {{ current.description }}.
      </p>
      <p v-if="current.refusal" class="warning">No price: {{ current.refusal }}</p>
      <p v-else class="muted">
        {{ MODEL_NOTES[current.model] }}
        <template v-if="!current.comparable">So it need not agree with {{ REFERENCE_METHOD }}.</template>
      </p>
      <p v-if="current.disagrees" class="warning">
        It is further from {{ REFERENCE_METHOD }} than three times their errors.
      </p>
      <p v-for="warning in current.warnings" :key="warning" class="warning">{{ capitalised(warning) }}</p>
    </div>
  </PanelCard>
</template>

<style scoped>
.about {
  height: 96px;
  padding: 6px 10px;
  overflow: auto;
  border-top: 1px solid var(--line);
  outline-offset: -2px;
}
</style>

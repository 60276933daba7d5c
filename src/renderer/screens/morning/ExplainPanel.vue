<script setup lang="ts">
import { computed, ref } from 'vue';
import { fixed } from '../../../contract/numbers.ts';
import { CAUSE_LABELS } from '../../../contract/review-text.ts';
import type { Causes, PnlExplain } from '../../../contract/review.ts';
import PanelCard from '../../components/PanelCard.vue';
import SegmentedChoice from '../../components/SegmentedChoice.vue';
import { pnlColumn, textColumn } from '../../grid/columns.ts';
import DataGrid from '../../grid/DataGrid.vue';
import { lookOf } from '../../state/dynamics.ts';

type Row = Causes & { readonly id: string; readonly pnl: number };

const VIEWS = { causes: 'Causes', underlyings: 'Underlyings', positions: 'Positions' };
const MEANINGS: Record<keyof Causes, string> = {
  time: 'The days pass',
  spot: 'Spot moves, and each strike keeps its volatility',
  smile: 'The smile responds to spot as the dynamics says',
  level: "Each expiry shifts to today's volatility at spot",
  skew: "Each expiry tilts to today's slope",
  rates: "Rates, yields and dividends become today's",
  residual: 'The rest of the surface: curvature and the wings',
  currency: "The exchange rates become today's",
};

const { explain, decimals } = defineProps<{ explain: PnlExplain; complete: boolean; decimals: number }>();
const view = ref<keyof typeof VIEWS>('causes');
const causes = computed(() =>
  (Object.keys(CAUSE_LABELS) as (keyof Causes)[]).filter(
    (cause) => cause !== 'currency' || explain.total.currency !== 0,
  ),
);

/** A waterfall: each cause starts where the one before it ended. */
const steps = computed(() => {
  let reached = 0;
  const spans = causes.value.map((cause) => ({
    label: CAUSE_LABELS[cause],
    hint: MEANINGS[cause],
    amount: explain.total[cause],
    from: reached,
    to: (reached += explain.total[cause]),
  }));
  spans.push({
    label: 'P&L',
    hint: 'The sum of the causes',
    amount: explain.total.pnl,
    from: 0,
    to: reached,
  });
  const ends = [0, ...spans.map(({ to }) => to)];
  const low = Math.min(...ends);
  const share = (amount: number) => `${(100 * amount) / (Math.max(...ends) - low || 1)}%`;
  return spans.map((span) => ({
    ...span,
    style: { left: share(Math.min(span.from, span.to) - low), width: share(Math.abs(span.amount)) },
    zero: share(-low),
  }));
});

const rows = computed((): Row[] =>
  view.value === 'positions'
    ? [...explain.positions]
    : explain.underlyings.map((each) => ({ ...each, id: each.underlying })),
);
const columns = computed(() => [
  textColumn<Row>('Name', (row) => row.id, { width: 110, flex: 0, pinned: 'left', tooltipField: 'id' }),
  pnlColumn<Row>('P&L', (row) => row.pnl, decimals, { minWidth: 64, initialSort: 'asc' }),
  ...causes.value.map((cause) =>
    pnlColumn<Row>(CAUSE_LABELS[cause], (row) => row[cause], decimals, {
      minWidth: cause === 'smile' ? 104 : 64,
      headerTooltip: MEANINGS[cause],
    }),
  ),
]);
</script>

<template>
  <PanelCard
    :title="complete ? 'What changed' : 'What changed, incomplete'"
    :class="{ tabular: view !== 'causes' }"
    :note="lookOf(explain.dynamics).label"
  >
    <template #tools><SegmentedChoice v-model="view" label="P&L by" :choices="VIEWS" /></template>
    <dl v-if="view === 'causes'" class="fill number" tabindex="0">
      <div v-for="{ label, hint, amount, style, zero } in steps" :key="label" :title="hint">
        <dt>{{ label }}</dt>
        <dd class="track" :style="{ '--zero': zero }">
          <span :class="{ down: amount < 0 }" :style="style" />
        </dd>
        <dd :class="{ loss: fixed(amount, decimals).startsWith('-') }">{{ fixed(amount, decimals) }}</dd>
      </div>
    </dl>
    <DataGrid v-else :rows="rows" :columns="columns" :total="{ ...explain.total, id: 'Book' }" />
    <p class="muted number clipped">
      Opening {{ fixed(explain.total.opening, decimals) }}, plus P&L, plus trades of
      {{ fixed(explain.total.trades, decimals) }}, is {{ fixed(explain.total.closing, decimals) }}.
    </p>
  </PanelCard>
</template>

<style scoped>
dl {
  display: grid;
  grid-auto-rows: minmax(18px, 1fr);
  padding: 6px 10px;
  overflow: auto;
  outline-offset: -2px;
}
dl > div {
  display: grid;
  grid-template-columns: 104px 1fr 84px;
  align-items: center;
  text-align: right;
}
dl > div:last-child {
  border-top: 1px solid var(--line);
  font-weight: 600;
}
dt {
  text-align: left;
}
.track {
  position: relative;
  height: 100%;
}
.track::before {
  position: absolute;
  inset: 0 auto 0 var(--zero);
  border-left: 1px solid var(--line);
  content: '';
}
.track span {
  position: absolute;
  inset-block: 0;
  height: min(56%, 32px);
  margin-block: auto;
  min-width: 1px;
  border-radius: 2px;
  background: var(--gain);
}
.track .down {
  background: var(--loss);
}
p {
  flex: none;
  padding: 3px 10px;
  border-top: 1px solid var(--line);
  font-size: 11px;
}
</style>

<script setup lang="ts">
import { computed, ref } from 'vue';
import {
  accepted,
  describeError,
  describeVols,
  gapFrom,
  REFERENCE_METHOD,
  refusalOf,
  spreadOf,
} from '../../../contract/comparison.ts';
import { counted, fixed } from '../../../contract/numbers.ts';
import type {
  DynamicsPrice,
  ImpliedVols,
  MethodPrice,
  Outline,
  PricingCase,
} from '../../../contract/pricer.ts';
import { call } from '../../api/call.ts';
import PanelCard from '../../components/PanelCard.vue';
import SegmentedChoice from '../../components/SegmentedChoice.vue';
import StatTile from '../../components/StatTile.vue';
import { useWorkspace } from '../../state/workspace.ts';
import { type Task, useArrivals } from './arrivals.ts';
import BoundaryView from './BoundaryView.vue';
import ConvergenceView from './ConvergenceView.vue';
import DynamicsPanel from './DynamicsPanel.vue';
import ImpliedVolView from './ImpliedVolView.vue';
import MethodsPanel from './MethodsPanel.vue';
import PortfolioView from './PortfolioView.vue';

const STUDIES = {
  convergence: 'Convergence',
  boundary: 'Boundary',
  portfolio: 'Replication',
  implied: 'Implied vol',
};
/** Beyond this, vega is too small to be a yardstick, as a barrier's can be. */
const MOST_VEGAS = 10;
export type Study = keyof typeof STUDIES;

const { request, outline, live } = defineProps<{
  request: PricingCase;
  outline: Outline;
  live: NonNullable<Outline['live']>;
}>();
const method = defineModel<string>('method', { required: true });
const study = defineModel<Study>('study', { required: true });
const rules = useWorkspace().catalogue.dynamics.map(({ name }) => name);

const prices = useArrivals(() =>
  outline.methods.map(({ method }): Task<MethodPrice> => {
    const input = { ...request, method };
    return [method, (control) => call('priceByMethod', input, control)];
  }),
);
const greeks = ref<'book' | 'own'>('book');
const byDynamics = useArrivals(() =>
  ['flat', ...rules].map((name): Task<DynamicsPrice> => {
    const input =
      name === 'flat'
        ? { ...request, flat: true }
        : { ...request, dynamics: name, ownGreeks: greeks.value === 'own' };
    return [name, (control) => call('priceByDynamics', input, control)];
  }),
);
const implied = useArrivals<ImpliedVols>(() => {
  const input = request;
  return input.position.barrier && [['vols', (control) => call('impliedVols', input, control)]];
});

const reference = computed(() => accepted(prices.get(REFERENCE_METHOD)));
const spread = computed(() =>
  rules.every(byDynamics.get)
    ? spreadOf(rules.flatMap((name) => accepted(byDynamics.get(name)) ?? []))
    : undefined,
);

const priceTile = computed(() => {
  const outcome = prices.get('auto');
  const price = accepted(outcome);
  return price
    ? { value: fixed(price.price, 4), note: `± ${describeError(price.error)}, as the book values it` }
    : { value: outcome ? 'None' : '…', note: refusalOf(outcome) };
});

const agreementTile = computed(() => {
  const base = reference.value;
  const gaps = outline.methods.flatMap((entry) => {
    const price = accepted(prices.get(entry.method));
    return base && price && entry.comparable && !['auto', REFERENCE_METHOD].includes(entry.method)
      ? gapFrom(base, entry, price)
      : [];
  });
  if (gaps.length === 0) return { value: prices.calculation.pending ? '…' : 'None to compare' };
  const apart = gaps.filter(({ disagrees }) => disagrees).length;
  const widest = Math.max(...gaps.map(({ gap }) => Math.abs(gap)));
  const isPartial = !outline.methods.every((entry) => prices.get(entry.method));
  return {
    value: `${gaps.length - apart} of ${gaps.length}${isPartial ? ' so far' : ''}`,
    note: `The widest gap is ${describeError(widest)}`,
    loss: apart > 0,
  };
});

const spreadTile = computed(() => {
  if (!spread.value) return { value: '…' };
  const { price, delta } = spread.value;
  const vega = Math.abs(accepted(byDynamics.get('flat'))?.vega ?? 0);
  const isPriced = rules.some((name) => accepted(byDynamics.get(name))?.method === 'replication');
  if (!isPriced)
    return { label: 'Delta spread across dynamics', value: fixed(delta, 4), note: 'They share one price' };
  return {
    value: fixed(price, 4),
    note: `${price < MOST_VEGAS * vega ? `${fixed(price / vega, 2)} × vega, and ` : ''}${fixed(delta, 4)} in delta`,
  };
});

const volTile = computed(() => {
  const own = `${fixed(100 * live.vol, 2)}%`;
  const place = request.position.strike === undefined ? 'spot' : 'the strike';
  if (!request.position.barrier)
    return {
      label: `Volatility at ${place}`,
      value: own,
      note: `Spot ${fixed(outline.spot, 2)}, forward ${fixed(live.forward, 2)}, ${counted(Math.round(365 * live.years), 'day')}`,
    };
  const outcome = implied.get('vols');
  return {
    label: 'Implied volatility',
    value: outcome ? describeVols(accepted(outcome)?.vols ?? []) : '…',
    note: refusalOf(outcome) ?? `${own} at ${place}; spot ${fixed(outline.spot, 2)}`,
  };
});
</script>

<template>
  <div class="row" :aria-busy="implied.calculation.pending">
    <StatTile label="Price" v-bind="priceTile" hint="For one unit, by the method auto" />
    <StatTile
      :label="`Methods that agree with ${REFERENCE_METHOD}`"
      v-bind="agreementTile"
      hint="Of those that share its model, the ones within three times their errors"
    />
    <StatTile
      label="Spread across dynamics"
      hint="The highest less the lowest: how much depends on the way that the smile moves"
      v-bind="spreadTile"
    />
    <StatTile v-bind="volTile" />
  </div>
  <div class="panels fill">
    <MethodsPanel
      v-model="method"
      class="methods"
      :methods="outline.methods"
      :prices="prices"
      :dynamics="request.dynamics"
    />
    <PanelCard title="Study">
      <template #tools><SegmentedChoice v-model="study" label="Study" :choices="STUDIES" /></template>
      <ConvergenceView
        v-if="study === 'convergence'"
        :request="request"
        :chosen="outline.methods.find((entry) => entry.method === method)"
        :limit="reference?.price"
      />
      <BoundaryView
        v-else-if="study === 'boundary'"
        :request="request"
        :method="method"
        :spot="outline.spot"
        :years="live.years"
      />
      <PortfolioView v-else-if="study === 'portfolio'" :request="request" :spot="outline.spot" />
      <ImpliedVolView v-else :request="request" />
    </PanelCard>
    <DynamicsPanel v-model:greeks="greeks" :names="rules" :prices="byDynamics" :spread="spread" />
  </div>
</template>

<style scoped>
.panels {
  grid-template: minmax(0, 1fr) 258px / minmax(0, 45fr) minmax(0, 55fr);
}
.methods {
  grid-row: span 2;
}
</style>

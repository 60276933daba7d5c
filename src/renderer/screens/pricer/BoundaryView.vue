<script setup lang="ts">
import { computed } from 'vue';
import { accepted, REFERENCE_METHOD, refusalOf } from '../../../contract/comparison.ts';
import type { PricingCase, ReplicaView, SpotRange } from '../../../contract/pricer.ts';
import { call } from '../../api/call.ts';
import ChartView from '../../charts/ChartView.vue';
import { lookOf } from '../../state/dynamics.ts';
import { useTheme } from '../../state/theme.ts';
import { type Task, useArrivals } from './arrivals.ts';
import { boundaryChart } from './study-charts.ts';
import StudyFrame from './StudyFrame.vue';

const REPLICA_STEPS = 48;

const { request, method, spot, years } = defineProps<{
  request: PricingCase;
  method: string;
  spot: number;
  years: number;
}>();
const theme = useTheme();
const methods = computed(() => [...new Set([REFERENCE_METHOD, 'replication', method])]);

const found = useArrivals(() =>
  methods.value.map((name): Task<{ ranges: readonly SpotRange[]; bands?: ReplicaView['bands'] }> => {
    const input = request;
    if (name !== 'replication')
      return [name, (control) => call('exerciseBoundary', { ...input, method: name }, control)];
    return [
      name,
      async (control) => {
        const replica = await call('replicateContract', { ...input, steps: REPLICA_STEPS }, control);
        return 'refusal' in replica ? replica : { ranges: replica.boundary, bands: replica.bands };
      },
    ];
  }),
);

const refusal = computed(() => {
  const reference = found.get(REFERENCE_METHOD);
  return accepted(reference)?.ranges.length === 0
    ? 'It is never best to exercise this option early.'
    : refusalOf(reference);
});
const bands = computed(() => accepted(found.get('replication'))?.bands ?? []);
const option = computed(() => {
  const lines = methods.value.map((name) => ({
    name: name === 'replication' ? `replication, ${lookOf(request.dynamics).label.toLowerCase()}` : name,
    ranges: accepted(found.get(name))?.ranges ?? [],
  }));
  return boundaryChart(lines, bands.value, { position: request.position, spot, years }, theme.palette);
});
const note = computed(
  () =>
    `Exercise ${request.position.right === 'put' ? 'below' : 'above'} the boundary.` +
    (bands.value.length > 0
      ? ' Between replication’s and a band, time value is under that share of today’s price.'
      : ''),
);
</script>

<template>
  <StudyFrame :of="found.calculation" :note="note" :refusal="refusal">
    <ChartView :option="option" label="The exercise boundary and the near-exercise bands against time" />
  </StudyFrame>
</template>

<script setup lang="ts">
import type { Stickiness } from '../../../contract/backtest.ts';
import { fixed } from '../../../contract/numbers.ts';
import PanelCard from '../../components/PanelCard.vue';
import { splitDynamics } from '../../state/dynamics.ts';
import { useNotices } from '../../state/notices.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { useStressSettings } from '../../state/stress-settings.ts';
import PlainTable from './PlainTable.vue';

/** The Stress screen takes no larger ratio. */
const LARGEST_RATIO = 10;

const { source } = defineProps<{ estimates: readonly Stickiness[]; source: string }>();
const { dynamics } = useStressSettings();

const nameOf = (ratio: number) => `ssr:${Number(ratio.toFixed(2))}`;

function stressWith(ratio: number): void {
  dynamics.value = [...dynamics.value.filter((name) => splitDynamics(name).family !== 'ssr'), nameOf(ratio)];
  useWorkspace().prefer({ screen: 'stress' });
  useNotices().confirm(`Added ${nameOf(ratio)}, as realised in ${source}.`);
}
</script>

<template>
  <PanelCard
    title="Realised skew-stickiness ratio"
    note="0 is sticky delta, 1 sticky strike, about 2 local volatility"
  >
    <p v-if="estimates.length === 0" class="centred muted fill">
      There are too few days, or too little skew, to estimate it.
    </p>
    <PlainTable v-else label="Ratios">
      <thead class="muted">
        <tr>
          <th>Maturity</th>
          <th>R</th>
          <th>Error</th>
          <th>95% interval</th>
          <th>Days</th>
          <td />
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ maturity, ratio, error, interval, periods } in estimates" :key="maturity">
          <th>{{ maturity === 'all' ? 'All from 2w' : maturity }}</th>
          <td>
            <strong>{{ fixed(ratio, 2) }}</strong>
          </td>
          <td>{{ fixed(error, 2) }}</td>
          <td class="muted">{{ fixed(interval[0], 2) }} to {{ fixed(interval[1], 2) }}</td>
          <td class="muted">{{ periods }}</td>
          <td>
            <button
              :class="{ primary: maturity === 'all' }"
              :disabled="Math.abs(ratio) > LARGEST_RATIO"
              @click="stressWith(ratio)"
            >
              Stress as {{ nameOf(ratio) }}
            </button>
          </td>
        </tr>
      </tbody>
    </PlainTable>
  </PanelCard>
</template>

<style scoped>
button {
  width: 124px;
  height: 20px;
  margin: 1.5px 0;
  padding: 0;
  font-size: 11px;
}
</style>

<script setup lang="ts">
import { computed } from 'vue';
import type { Control } from '../../../contract/protocol.ts';
import type { StressInputs } from '../../../contract/stress.ts';
import { call } from '../../api/call.ts';
import CalculationView from '../../components/CalculationView.vue';
import HoldingsNeeded from '../../components/HoldingsNeeded.vue';
import RunControls from '../../components/RunControls.vue';
import { useBook } from '../../state/book.ts';
import { useMarket } from '../../state/market.ts';
import { useSavedRun } from '../../state/saved-run.ts';
import { useStressSettings } from '../../state/stress-settings.ts';
import { useLiveStress } from './live-stress.ts';
import ScenarioSets from './ScenarioSets.vue';
import StressControls from './StressControls.vue';
import StressResults from './StressResults.vue';

const [market, book] = [useMarket(), useBook()];
const { scenarios, dynamics } = useStressSettings();

const inputs = computed((): StressInputs | undefined =>
  market.data && book.data?.positions.length
    ? {
        market: market.data,
        book: book.data,
        scenarios: scenarios.value,
        dynamics: dynamics.value,
      }
    : undefined,
);
const { stress, onSlide } = useLiveStress(inputs);
const shown = computed(() => stress.interim ?? stress.result);

const saved = useSavedRun('run', scenarios);
const run = computed(() => saved.shown?.body);
const savable = computed(() => {
  if (!inputs.value || !stress.result || stress.pending || !market.entry || !book.entry) return undefined;
  const content = { marketName: market.entry.name, bookName: book.entry.name, inputs: inputs.value };
  return {
    name: `${content.bookName} on ${content.marketName}`,
    save: (name: string, control: Control) => call('saveRun', { name, ...content }, control),
  };
});

const localTime = (time: string) =>
  new Date(time).toLocaleString('sv-SE', { dateStyle: 'short', timeStyle: 'short' });
</script>

<template>
  <div class="screen fill">
    <div class="row toolbar">
      <p v-if="run && saved.shown" class="clipped fill">
        <strong class="warning">Saved run, not live.</strong>
        {{ run.bookName }} on {{ run.marketName }}, saved {{ localTime(saved.shown.savedAt) }}.
      </p>
      <template v-else>
        <ScenarioSets v-model="scenarios" />
        <span class="fill" />
      </template>
      <RunControls :of="saved" :live="savable" />
    </div>
    <aside class="card">
      <StressControls v-if="run" disabled :scenarios="run.inputs.scenarios" :dynamics="run.inputs.dynamics" />
      <StressControls v-else v-model:scenarios="scenarios" v-model:dynamics="dynamics" @slide="onSlide" />
    </aside>
    <div v-if="run" :key="saved.shown?.id" class="stack">
      <StressResults :inputs="run.inputs" :report="run.report" />
    </div>
    <HoldingsNeeded v-else>
      <CalculationView :of="stress" :undimmed="!!stress.interim" :class="{ early: stress.interim }">
        <p v-if="stress.interim" class="card notice" role="status">
          <strong class="warning">Not finished.</strong> Cells fill in as they are priced, so a worse one may
          follow.
        </p>
        <StressResults v-if="shown" :inputs="shown.input" :report="shown.output" />
      </CalculationView>
    </HoldingsNeeded>
  </div>
</template>

<style scoped>
.screen {
  display: grid;
  grid-template: auto minmax(0, 1fr) / 224px minmax(0, 1fr);
  gap: 8px;
}
.toolbar {
  grid-column: span 2;
}
.notice {
  padding: 10px;
}
.early > :deep(.status) {
  top: 0;
  right: 0;
  left: auto;
  padding-block: 5px;
  translate: none;
  box-shadow: none;
}
aside {
  padding: 10px 12px;
  overflow: auto;
}
</style>

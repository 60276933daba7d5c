<script setup lang="ts">
import { computed, onActivated, onDeactivated, onMounted, onUnmounted } from 'vue';
import { fitOf, tableOf } from '../../../contract/market-fit.ts';
import CalculationView from '../../components/CalculationView.vue';
import ImportPrompt from '../../components/ImportPrompt.vue';
import SegmentedChoice from '../../components/SegmentedChoice.vue';
import type { CalculationStatus } from '../../state/calculation.ts';
import { useImports } from '../../state/imports.ts';
import { useMarket } from '../../state/market.ts';
import { useWorkspace } from '../../state/workspace.ts';
import HistoryView from './HistoryView.vue';
import './market.css';
import MarketActions from './MarketActions.vue';
import MarketDetail from './MarketDetail.vue';
import { useRefit } from './refit.ts';
import { BASES, useSight } from './use-sight.ts';

/** The names are kept in the preferences, so they must not change. */
const VIEWS: Record<string, string> = {
  smile: 'Smile',
  surface: 'Surface',
  term: 'Term structure',
  future: 'Future smile',
  arbitrage: 'Arbitrage',
  rows: 'Quotes',
  history: 'History',
};
const OVERLAID = ['smile', 'surface', 'term'];

const market = useMarket();
const imports = useImports();
const workspace = useWorkspace();
const refit = useRefit();
const { models } = workspace.catalogue;
const { calculation, rival, basis } = useSight();

const view = computed({
  get: () => workspace.preferences.marketView ?? 'smile',
  set: (marketView) => workspace.prefer({ marketView }),
});
const fit = computed(() => market.document && fitOf(market.document, market.underlying));
const canFit = computed(() => Boolean(fit.value && (fit.value.quoted ?? tableOf(fit.value))));
const model = computed(() => fit.value?.report?.model ?? '');
const otherMarkets = computed(() => market.entries.filter(({ id }) => id !== market.entry?.id));
const status = computed<CalculationStatus>(() =>
  refit.pending ? { pending: true, cancel: refit.cancel, retry: calculation.retry } : calculation,
);

async function chooseModel(event: Event): Promise<void> {
  const select = event.target as HTMLSelectElement;
  try {
    await refit.choose({ model: select.value || undefined });
  } finally {
    select.value = model.value;
  }
}

function paste({ target, clipboardData }: ClipboardEvent): void {
  const text = clipboardData?.getData('text/plain');
  if (text && !(target instanceof Element && target.closest('input, textarea, dialog'))) imports.paste(text);
}
for (const hook of [onMounted, onActivated]) hook(() => window.addEventListener('paste', paste));
for (const hook of [onUnmounted, onDeactivated]) hook(() => window.removeEventListener('paste', paste));
</script>

<template>
  <div class="market stack fill">
    <template v-if="market.entry">
      <div class="row">
        <h1 class="clipped">{{ market.entry.name }}</h1>
        <select v-if="market.underlyings.length > 1" v-model="market.underlying" aria-label="Underlying">
          <option v-for="name in market.underlyings" :key="name">{{ name }}</option>
        </select>
        <span class="muted clipped fill">{{ fit?.read.source }}</span>
        <MarketActions :entry="market.entry" />
      </div>
      <div class="row views">
        <SegmentedChoice v-model="view" label="View" :choices="VIEWS" />
        <span class="fill" />
        <label v-if="view !== 'history'" class="row">
          <span class="eyebrow">Model</span>
          <select
            aria-label="Model"
            :value="model"
            :disabled="!canFit || refit.pending"
            @change="chooseModel"
          >
            <option v-if="!fit?.quoted" value="">As given</option>
            <option
              v-for="{ name, label, description } in models"
              :key="name"
              :value="name"
              :title="description"
            >
              {{ label }}
            </option>
          </select>
        </label>
        <template v-if="OVERLAID.includes(view) || (rival !== undefined && view !== 'history')">
          <label class="row">
            <span class="eyebrow">Compare</span>
            <select v-model="rival" aria-label="Compare with">
              <option :value="undefined">Nothing</option>
              <optgroup v-if="canFit" label="Another model">
                <option v-for="{ name, label } in models" :key="name" :value="name">{{ label }}</option>
              </optgroup>
              <optgroup v-if="otherMarkets.length > 0" label="Another market">
                <option v-for="{ id, name } in otherMarkets" :key="id" :value="id">{{ name }}</option>
              </optgroup>
            </select>
          </label>
          <SegmentedChoice
            v-if="typeof rival === 'number'"
            v-model="basis"
            label="Match by"
            title="The same expiry date and strike, or the same time to expiry and percentage of spot"
            :choices="BASES"
          />
        </template>
      </div>
      <KeepAlive><HistoryView v-if="view === 'history'" /></KeepAlive>
      <CalculationView v-if="view !== 'history'" :of="status">
        <MarketDetail v-if="calculation.result" :sight="calculation.result.output" :view="view" />
      </CalculationView>
    </template>
    <ImportPrompt v-else kind="market" />
  </div>
</template>

<style scoped>
.views {
  height: 26px;
}
.views select {
  width: 160px;
}
</style>

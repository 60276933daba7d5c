<script setup lang="ts">
import { computed, ref } from 'vue';
import { call } from '../../api/call.ts';
import CalculationView from '../../components/CalculationView.vue';
import DocumentActions from '../../components/DocumentActions.vue';
import ImportPrompt from '../../components/ImportPrompt.vue';
import { useCalculation } from '../../state/calculation.ts';
import { useImports } from '../../state/imports.ts';
import { useMarket } from '../../state/market.ts';
import MarketDetail from './MarketDetail.vue';

const market = useMarket();
const imports = useImports();
const picked = ref('');
const underlying = computed({
  get: () => (market.underlyings.includes(picked.value) ? picked.value : market.underlyings[0]),
  set: (name) => (picked.value = name),
});
const surface = useCalculation(
  () => market.document && { document: market.document, underlying: underlying.value },
  ({ document, underlying }, control) =>
    call('viewSurface', { market: document.market, underlying }, control),
);
</script>

<template>
  <div class="stack fill">
    <template v-if="market.entry">
      <div class="row">
        <h1 class="clipped">{{ market.entry.name }}</h1>
        <select v-if="market.underlyings.length > 1" v-model="underlying" aria-label="Underlying">
          <option v-for="name in market.underlyings" :key="name">{{ name }}</option>
        </select>
        <span class="muted clipped fill">{{ market.document?.source }}</span>
        <DocumentActions :entry="market.entry" />
        <button @click="imports.browse('market', { askFirst: true })">Import with options…</button>
        <button class="primary" @click="imports.browse('market')">Import market…</button>
      </div>
      <CalculationView :of="surface">
        <MarketDetail v-if="surface.result" v-bind="surface.result.input" :view="surface.result.output" />
      </CalculationView>
    </template>
    <ImportPrompt v-else kind="market" />
  </div>
</template>

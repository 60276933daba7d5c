<script setup lang="ts">
import { computed, ref } from 'vue';
import type { ScenarioSet } from '../../../contract/engine-data.ts';
import PanelCard from '../../components/PanelCard.vue';
import WarningList from '../../components/WarningList.vue';
import { type Draft, freeName, inherited } from './scenario-draft.ts';
import ScenarioForm from './ScenarioForm.vue';
import ScenarioTable from './ScenarioTable.vue';
import { useSetStress } from './set-stress.ts';
import SmilePreview from './SmilePreview.vue';
import UnderlyingShocks from './UnderlyingShocks.vue';

const set = defineModel<ScenarioSet>({ required: true });
const listed = computed(() => set.value.scenarios ?? []);
const picked = ref(0);
const place = computed(() => Math.max(0, Math.min(picked.value, listed.value.length - 1)));
const own = computed(() => listed.value.at(place.value));
const scenario = computed(() => own.value && inherited(set.value, own.value));
const stress = useSetStress(set);
const warnings = computed(() => {
  const review = stress.result?.output.review;
  return review
    ? [...review.unpriced.map(({ reason }) => reason), ...review.stresses[0].warnings]
    : (set.value.notes ?? []);
});

const setList = (scenarios: readonly Draft[]) => (set.value = { ...set.value, scenarios });
const change = (changes: Draft) => setList(listed.value.with(place.value, { ...own.value, ...changes }));

/** Betas belong to the set, unless this scenario has its own. */
function setBetas(betas: Draft['betas']): void {
  if (own.value?.betas) change({ betas: betas ?? {} });
  else set.value = { ...set.value, betas };
}

function add(from: Draft): void {
  picked.value = listed.value.length;
  setList([...listed.value, { ...from, name: freeName(listed.value, from.name ?? 'Scenario') }]);
}
</script>

<template>
  <div class="editor fill">
    <ScenarioTable :set="set" :stress="stress" :current="place" @pick="picked = $event">
      <button @click="add({})">Add</button>
      <button :disabled="!own" @click="add(own ?? {})">Duplicate</button>
      <button :disabled="listed.length < 2" @click="setList(listed.toSpliced(place, 1))">Remove</button>
    </ScenarioTable>
    <PanelCard v-if="scenario" class="form" title="Shocks">
      <div class="stack fields">
        <ScenarioForm :scenario="scenario" @edit="change" />
        <UnderlyingShocks :scenario="scenario" @edit="change" @betas="setBetas" />
      </div>
    </PanelCard>
    <SmilePreview v-if="scenario" :scenario="scenario" />
  </div>
  <WarningList :warnings="warnings" />
</template>

<style scoped>
.editor {
  display: grid;
  grid-template: minmax(0, 2fr) minmax(0, 3fr) / minmax(0, 1fr) 310px;
  gap: 8px;
}
.form {
  grid-row: span 2;
}
.fields {
  gap: 5px;
  padding: 8px 10px;
  overflow: auto;
}
</style>

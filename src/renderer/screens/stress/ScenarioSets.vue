<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import type { ScenarioSet } from '../../../contract/engine-data.ts';
import { call } from '../../api/call.ts';
import DocumentActions from '../../components/DocumentActions.vue';
import { useDesk } from '../../state/desk.ts';
import { useImports } from '../../state/imports.ts';
import { useQuestions } from '../../state/questions.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { openSet, type SetKey } from '../../state/scenario-sets.ts';

const scenarios = defineModel<ScenarioSet>({ required: true });
const [workspace, imports, desk] = [useWorkspace(), useImports(), useDesk()];
const { ask } = useQuestions();
const opened = shallowRef<{ key: SetKey; set: ScenarioSet }>();
/** A set keeps its name only until something changes it. */
const key = computed(() => {
  if (scenarios.value === workspace.catalogue.defaultScenarios) return 'grid';
  return opened.value?.set === scenarios.value ? opened.value.key : undefined;
});
const entry = computed(() => workspace.entriesOf('scenarios').find(({ id }) => id === key.value));

function adopt(key: SetKey, set: ScenarioSet): void {
  opened.value = { key, set };
  scenarios.value = set;
}

const open = async (key: SetKey) => adopt(key, await openSet(key));
const chosen = computed({
  get: () => (typeof key.value === 'string' ? key.value : (entry.value?.id ?? '')),
  set: (key) => void open(key),
});

// A named set is built for the book's underlyings.
watch(
  () => desk.underlyings,
  () => typeof key.value === 'string' && desk.underlyings.length > 0 && open(key.value),
);

function save(): void {
  async function act(name: string): Promise<void> {
    const { id, body } = await call('saveScenarios', { name, scenarios: scenarios.value });
    adopt(id, body);
    await workspace.refresh();
  }
  ask({ title: 'Save scenarios', name: 'My scenarios', verb: 'Save', act });
}
</script>

<template>
  <select v-model="chosen" aria-label="Scenario set">
    <option v-if="chosen === ''" value="" disabled>Your own scenarios</option>
    <optgroup label="Named sets">
      <option value="grid">{{ desk.stressLabel('grid') }}</option>
      <option v-for="{ label, settings } in desk.templates" :key="label" :value="settings.template">
        {{ label }}
      </option>
    </optgroup>
    <optgroup label="Saved">
      <option v-for="{ id, name } in workspace.entriesOf('scenarios')" :key="id" :value="id">
        {{ name }}
      </option>
    </optgroup>
  </select>
  <DocumentActions v-if="entry" :entry="entry" />
  <button v-else @click="save">Save scenarios…</button>
  <button @click="imports.browse('scenarios')">Import scenarios…</button>
</template>

<style scoped>
select {
  width: 224px;
}
</style>

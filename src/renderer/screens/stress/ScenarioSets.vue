<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import type { Stored } from '../../../contract/documents.ts';
import type { ScenarioSet } from '../../../contract/engine-data.ts';
import { call } from '../../api/call.ts';
import DocumentActions from '../../components/DocumentActions.vue';
import DocumentPicker from '../../components/DocumentPicker.vue';
import { useImports } from '../../state/imports.ts';
import { useQuestions } from '../../state/questions.ts';
import { useWorkspace } from '../../state/workspace.ts';

const scenarios = defineModel<ScenarioSet>({ required: true });
const [workspace, imports] = [useWorkspace(), useImports()];
const { ask } = useQuestions();
const entries = computed(() => workspace.entriesOf('scenarios'));
const opened = shallowRef<Stored<'scenarios'>>();
/** A set keeps its name only until a slider changes it. */
const entry = computed(() =>
  opened.value?.body === scenarios.value
    ? entries.value.find(({ id }) => id === opened.value?.id)
    : undefined,
);

function adopt(stored: Stored<'scenarios'>): void {
  opened.value = stored;
  scenarios.value = stored.body;
}

const open = async (id: number) => adopt(await workspace.read(id));

function save(): void {
  async function act(name: string): Promise<void> {
    adopt(await call('saveScenarios', { name, scenarios: scenarios.value }));
    await workspace.refresh();
  }
  ask({ title: 'Save scenarios', name: 'My scenarios', verb: 'Save', act });
}
</script>

<template>
  <DocumentPicker
    class="picker"
    label="Scenario set"
    :entries="entries"
    :chosen="entry"
    placeholder="Saved scenarios"
    @choose="open"
  />
  <DocumentActions v-if="entry" :entry="entry" />
  <button v-else @click="save">Save scenarios…</button>
  <button @click="imports.browse('scenarios')">Import scenarios…</button>
</template>

<style scoped>
.picker {
  width: 224px;
}
</style>

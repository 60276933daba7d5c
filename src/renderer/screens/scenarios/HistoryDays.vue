<script setup lang="ts">
import { computed, watch } from 'vue';
import HistoryPicker from '../../components/HistoryPicker.vue';
import { useCalculation } from '../../state/calculation.ts';
import { useHistory } from '../../state/history.ts';
import { useImports } from '../../state/imports.ts';
import { useWorkspace } from '../../state/workspace.ts';

/** Chooses a day of the open history, or a stretch of them. */
const from = defineModel<string>('from', { required: true });
const to = defineModel<string>('to', { required: true });
const [history, imports, { read }] = [useHistory(), useImports(), useWorkspace()];
const stored = useCalculation(
  () => history.entry,
  ({ id }) => read<'history'>(id),
);
/** The first day has none before it to move from. */
const days = computed(() => stored.result?.output.body.days.slice(1).map(({ date }) => date) ?? []);
watch(days, (all) => ([from.value, to.value] = [all.at(-1) ?? '', '']));
</script>

<template>
  <div class="row">
    <HistoryPicker class="fill" />
    <button type="button" aria-label="Import history…" @click="imports.browse('history')">Import…</button>
  </div>
  <div class="row" :aria-busy="stored.pending">
    <label class="row">
      Day
      <select v-model="from" required @change="to = ''">
        <option v-for="day in days" :key="day">{{ day }}</option>
      </select>
    </label>
    <label class="row">
      Until
      <select v-model="to">
        <option value="">That day alone</option>
        <option v-for="day in days.filter((each) => each > from)" :key="day">{{ day }}</option>
      </select>
    </label>
  </div>
</template>

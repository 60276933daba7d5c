<script setup lang="ts">
import { computed, reactive } from 'vue';
import type { MarketOptions } from '../../contract/market.ts';
import ModalDialog from '../components/ModalDialog.vue';
import { IMPORTERS, type ImportTask, namesOf, useImports } from '../state/imports.ts';

interface Field {
  readonly label: string;
  readonly type?: 'text' | 'number' | 'date';
  readonly choices?: Record<string, string>;
}

const FIELDS: Record<keyof MarketOptions, Field> = {
  underlying: { label: 'Underlying', type: 'text' },
  spot: { label: 'Spot', type: 'number' },
  date: { label: 'Date of the quotes', type: 'date' },
  rate: { label: 'Rate, % a year', type: 'number' },
  exercise: { label: 'Exercise', choices: { european: 'European', american: 'American' } },
  strikeUnit: { label: 'Strikes are', choices: { level: 'Levels', percent: '% of spot', delta: 'Deltas' } },
  dateOrder: { label: '03/04/2024 means', choices: { mdy: 'March 4', dmy: '3 April' } },
  decimal: { label: 'Decimal mark', choices: { point: 'Point: 1,234.5', comma: 'Comma: 1.234,5' } },
};

const { task } = defineProps<{ task: ImportTask }>();
const imports = useImports();
const asked = computed(() => IMPORTERS[task.kind].options);
const entered = reactive<Record<string, string | number>>(
  Object.fromEntries(Object.keys(FIELDS).map((name) => [name, ''])),
);
// A reader's remedy names a command-line option, whose place the fields here take.
const problem = computed(() => task.problem?.replace(/ Give --.*$/, ' Give it below.'));

function submit(): Promise<void> {
  const given = asked.value.filter((name) => entered[name] !== '');
  const options: MarketOptions = Object.fromEntries(given.map((name) => [name, entered[name]]));
  if (options.rate !== undefined) options.rate /= 100;
  return imports.start(task.kind, task.file, options, task.more);
}
</script>

<template>
  <ModalDialog
    :title="`Import ${task.kind}: ${namesOf(task)}`"
    :problem="problem"
    @submit="submit"
    @close="imports.close"
  >
    <progress
      v-if="task.progress"
      aria-label="Reading"
      :value="task.progress.done"
      :max="task.progress.total"
    />
    <progress v-else-if="task.running" aria-label="Reading" />
    <template v-else>
      <p class="muted">
        Nothing has been stored.
        <template v-if="asked.length > 0">Fill in only what the file lacks or leaves in doubt.</template>
      </p>
      <div v-if="asked.length > 0" class="fields">
        <label v-for="name in asked" :key="name">
          {{ FIELDS[name].label }}
          <select v-if="FIELDS[name].choices" v-model="entered[name]">
            <option value="">From the file</option>
            <option v-for="(text, value) in FIELDS[name].choices" :key="value" :value="value">
              {{ text }}
            </option>
          </select>
          <input
            v-else
            v-model.trim="entered[name]"
            class="field"
            :type="FIELDS[name].type"
            step="any"
            placeholder="From the file"
          />
        </label>
      </div>
    </template>
    <template #confirm>
      <button v-if="!task.running && asked.length > 0" class="primary">Import</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
progress {
  width: 100%;
}
.fields {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 10px;
}
label {
  display: grid;
  gap: 3px;
}
</style>

<script setup lang="ts">
import { computed, reactive, ref, shallowRef, watch } from 'vue';
import type { ColumnMapping } from '../../contract/call.ts';
import type { MarketOptions } from '../../contract/market.ts';
import { toUpload } from '../api/files.ts';
import { OPTION_LABELS } from '../api/screen-words.ts';
import ColumnMapper from '../components/ColumnMapper.vue';
import ModalDialog from '../components/ModalDialog.vue';
import ProgressBar from '../components/ProgressBar.vue';
import { keptMapping } from '../state/column-mappings.ts';
import {
  importerOf,
  type ImportOption,
  type ImportTask,
  namesOf,
  PASTED,
  useImports,
} from '../state/imports.ts';

interface Field {
  readonly type?: 'text' | 'number' | 'date' | 'time';
  readonly choices?: Record<string, string>;
}

const FIELDS: Record<ImportOption, Field> = {
  underlying: { type: 'text' },
  spot: { type: 'number' },
  date: { type: 'date' },
  time: { type: 'time' },
  rate: { type: 'number' },
  exercise: { choices: { european: 'European', american: 'American' } },
  strikeUnit: { choices: { level: 'Levels', percent: '% of spot', delta: 'Deltas' } },
  dateOrder: { choices: { mdy: 'March 4', dmy: '3 April' } },
  decimal: { choices: { point: 'Point: 1,234.5', comma: 'Comma: 1.234,5' } },
};

const { task } = defineProps<{ task: ImportTask }>();
const imports = useImports();
const importer = computed(() => importerOf(task.kind));
const entered = reactive<Record<string, string | number>>(
  Object.fromEntries(Object.keys(FIELDS).map((name) => [name, ''])),
);
const pasted = ref<string>();
/** Present while the mapper shows. */
const columns = shallowRef<ColumnMapping>();
const firstRow = ref(task.options.firstRow);
/** Whoever began with every option keeps them, and so can give all that is lacking at once. */
const showsAll = ref(!task.running && !task.problem);

const needed = computed(() => importer.value.options.find((name) => name === task.need?.option));
const needsColumns = computed(() => task.need?.option === 'columns' && importer.value.tables !== undefined);
const asked = computed(() => {
  if (showsAll.value || !(needed.value ?? needsColumns.value)) return importer.value.options;
  return needed.value ? [needed.value] : [];
});
// The mapper says what is needed.
const problem = computed(() =>
  needsColumns.value ? task.problem?.replace(/(?<=recognised\.) .*$/, '') : task.problem,
);

/** A file that lists its days or underlyings offers those, with the latest day first. */
function choicesOf(name: ImportOption): [string, string][] | undefined {
  const { choices } = FIELDS[name];
  if (choices) return Object.entries(choices);
  const listed = name === needed.value ? (task.need?.choices ?? []) : [];
  if (listed.length === 0) return undefined;
  return (name === 'date' ? listed.toReversed() : listed).map((value) => [value, value]);
}

async function showColumns(): Promise<void> {
  const [table] = importer.value.tables ?? [];
  columns.value = task.options.columns ?? (await keptMapping(table, await toUpload(task.file))) ?? {};
}

watch(
  () => task.need,
  (need) => {
    if (needsColumns.value) void showColumns();
    else if (need) columns.value = undefined;
    if (needed.value === 'date' && need?.choices.length) entered.date = need.choices[need.choices.length - 1];
  },
  { immediate: true },
);
if (task.file.name === PASTED) void task.file.text().then((text) => (pasted.value = text));

function submit(): Promise<void> {
  const given = importer.value.options.filter((name) => entered[name] !== '');
  const options: MarketOptions = Object.fromEntries(given.map((name) => [name, entered[name]]));
  if (options.rate !== undefined) options.rate /= 100;
  if (firstRow.value) options.firstRow = firstRow.value;
  const mapping = columns.value ?? task.options.columns;
  const file = pasted.value === undefined ? task.file : new File([pasted.value], PASTED);
  return imports.start(task.kind, file, mapping ? { ...options, columns: mapping } : options, task.more);
}
</script>

<template>
  <ModalDialog
    :title="`Import ${importer.title.toLowerCase()}: ${namesOf(task)}`"
    :class="{ wide: columns, roomy: pasted !== undefined }"
    :problem="problem"
    @submit="submit"
    @close="imports.close"
  >
    <ProgressBar v-if="task.running" :progress="task.progress" />
    <template v-else>
      <textarea
        v-if="pasted !== undefined"
        v-model="pasted"
        class="field"
        aria-label="Pasted table"
        placeholder="Copy a table in a spreadsheet, with its expiries and strikes, and paste it here."
        wrap="off"
        required
      />
      <ColumnMapper
        v-if="columns"
        v-model="columns"
        v-model:first-row="firstRow"
        :file="task.file"
        :kinds="importer.tables ?? []"
      />
      <p v-if="asked === importer.options" class="muted">
        Nothing has been stored.
        <template v-if="asked.length > 0">Fill in only what the file lacks or leaves in doubt.</template>
      </p>
      <div v-if="asked.length > 0" class="fields">
        <label v-for="name in asked" :key="name">
          {{ OPTION_LABELS[name] }}
          <select
            v-if="choicesOf(name)"
            v-model="entered[name]"
            :required="name === needed"
            @vue:mounted="name === needed && $event.el?.focus()"
          >
            <option value="">{{ name === needed ? 'Choose' : 'From the file' }}</option>
            <option v-for="[value, text] in choicesOf(name)" :key="value" :value="value">{{ text }}</option>
          </select>
          <input
            v-else
            v-model.trim="entered[name]"
            class="field"
            :type="FIELDS[name].type"
            step="any"
            :required="name === needed"
            :placeholder="name === needed ? '' : 'From the file'"
            @vue:mounted="name === needed && $event.el?.focus()"
          />
        </label>
      </div>
    </template>
    <template v-if="!task.running && importer.options.length > 0" #confirm>
      <button v-if="asked !== importer.options" type="button" class="aside" @click="showsAll = true">
        More options
      </button>
      <button
        v-if="importer.tables && !columns && pasted === undefined"
        type="button"
        class="aside"
        @click="showColumns"
      >
        Columns…
      </button>
      <span class="aside fill" />
      <button class="primary">Import</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.roomy {
  width: 680px;
}
.wide {
  width: 940px;
}
textarea {
  height: 150px;
  padding: 6px;
  color: inherit;
  font: inherit;
  font-variant-numeric: tabular-nums;
  white-space: pre;
  tab-size: 20;
  resize: none;
}
.fields {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(140px, 1fr));
  gap: 10px;
}
label {
  display: grid;
  gap: 3px;
}
.aside {
  order: -1;
}
</style>

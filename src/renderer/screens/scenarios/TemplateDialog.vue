<script setup lang="ts">
import { ref } from 'vue';
import type { Template } from '../../../contract/review.ts';
import FormDialog from '../../components/FormDialog.vue';
import { useDesk } from '../../state/desk.ts';
import NumberField from '../../components/NumberField.vue';
import { withEntry } from './scenario-draft.ts';

interface Form {
  readonly numbers: readonly { field: string; label: string; scale?: number }[];
  /** The setting that each underlying may have for itself. */
  readonly each: { field: string; label: string; scale?: number; choices?: Record<string, string> };
}

const FORMS: Record<Template['template'], Form> = {
  tims: {
    numbers: [{ field: 'floor', label: 'Least charge for each unit of an option' }],
    each: {
      field: 'classes',
      label: 'Class',
      choices: { 'large-index': 'Large index', index: 'Index', stock: 'Stock' },
    },
  },
  span: {
    numbers: [
      { field: 'spotRange', label: 'Spot range, %', scale: 100 },
      { field: 'volRange', label: 'Volatility range, pt', scale: 100 },
      { field: 'extremeRanges', label: 'Extreme move, in ranges' },
      { field: 'extremeWeight', label: 'Share of its loss that counts, %', scale: 100 },
    ],
    each: { field: 'spotRanges', label: 'Spot range in %', scale: 100 },
  },
  frtb: { numbers: [], each: { field: 'buckets', label: 'Bucket (1 to 13)' } },
  history: {
    numbers: [{ field: 'damping', label: 'Damping by expiry' }],
    each: { field: 'betas', label: 'Beta' },
  },
};

const { template, build } = defineProps<{
  name: string;
  template: Template;
  build: (template: Template) => Promise<void>;
}>();
const desk = useDesk();
const { numbers, each } = FORMS[template.template];
const given: Record<string, unknown> = { ...template };
const values = ref(Object.fromEntries(numbers.map(({ field }) => [field, Number(given[field])])));
const own = ref(given[each.field] as Record<string, string | number> | undefined);

function shown(name: string): string | number {
  const value = own.value?.[name] ?? '';
  return typeof value === 'number' ? Number((value * (each.scale ?? 1)).toPrecision(12)) : value;
}

function setOwn(name: string, event: Event): void {
  const { value } = event.target as HTMLInputElement;
  const setting = each.choices ? value : Number(value) / (each.scale ?? 1);
  own.value = withEntry<string | number>(own.value, name, value === '' ? undefined : setting);
}

const act = () => build({ ...template, ...values.value, [each.field]: own.value });
</script>

<template>
  <FormDialog :title="`Settings of ${name}`" verb="Build the set" :act="act">
    <NumberField
      v-for="{ field, label, scale } in numbers"
      :key="field"
      v-model="values[field]"
      :label="label"
      :scale="scale"
      :min="0"
    />
    <label v-for="underlying in desk.underlyings" :key="underlying" class="row">
      <span class="fill">{{ each.label }} of {{ underlying }}</span>
      <select v-if="each.choices" :value="shown(underlying)" @change="setOwn(underlying, $event)">
        <option value="">Usual</option>
        <option v-for="(text, value) in each.choices" :key="value" :value="value">{{ text }}</option>
      </select>
      <input
        v-else
        class="field number amount"
        type="number"
        step="any"
        placeholder="Usual"
        :value="shown(underlying)"
        @change="setOwn(underlying, $event)"
      />
    </label>
  </FormDialog>
</template>

<script setup lang="ts">
import { ref } from 'vue';
import type { Stored } from '../../../contract/documents.ts';
import type { Position } from '../../../contract/engine-data.ts';
import { MEASURE_LABELS } from '../../../contract/review-text.ts';
import type { Limit, LimitSet } from '../../../contract/review.ts';
import { call } from '../../api/call.ts';
import FormDialog from '../../components/FormDialog.vue';
import { parseNumber, required } from '../../contract-form/typed-values.ts';
import { useBook } from '../../state/book.ts';
import { useDesk } from '../../state/desk.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { useMorning } from '../../state/morning.ts';

type Draft = { -readonly [Field in Exclude<keyof Limit, 'limit'>]?: Limit[Field] } & { limit?: string };

const SCOPES = [
  { field: 'underlying', read: (position: Position) => position.underlying },
  { field: 'account', read: (position: Position) => position.account },
  { field: 'tag', read: (position: Position) => position.tags },
] as const;

const { stored } = defineProps<{ stored?: Stored<'limits'> }>();
const [workspace, book, desk, morning] = [useWorkspace(), useBook(), useDesk(), useMorning()];
const name = ref(stored?.name ?? 'Desk limits');
const withCommas = (amount: number) => amount.toLocaleString('en-US', { maximumFractionDigits: 20 });
const drafts = ref<Draft[]>(
  stored?.body.limits.map((limit) => ({ ...limit, limit: withCommas(limit.limit) })) ?? [
    { measure: 'stressLoss' },
  ],
);

const namesStress = ({ measure }: Draft) => measure === 'stressLoss' || measure === 'charge';
const hasSide = (draft: Draft) =>
  !namesStress(draft) && draft.measure !== 'valueAtRisk' && draft.measure !== 'expectedShortfall';

/** A limit keeps what it names, even where today's book or run lacks it. */
const withOwn = (choices: readonly string[], own?: string) => new Set([...choices, ...(own ? [own] : [])]);
const scopes = SCOPES.map(({ field, read }) => ({
  field,
  choices: [...new Set(book.data?.positions.flatMap((position) => read(position) ?? []))],
}));

async function save(): Promise<void> {
  const limits = drafts.value.map((draft, i) => ({
    ...draft,
    limit: required(`Limit ${i + 1}`, draft.limit ?? '', parseNumber),
    name: draft.name || undefined,
    side: hasSide(draft) ? draft.side : undefined,
    stress: namesStress(draft) ? draft.stress : undefined,
  }));
  const { id } = await call('saveLimits', {
    id: stored?.id,
    name: name.value,
    limits: { limits } as LimitSet,
  });
  await workspace.refresh();
  workspace.prefer({ limitsId: id });
}
</script>

<template>
  <FormDialog class="limits" title="Limits" verb="Save" :act="save">
    <label class="row"
      >Name of the set <input v-model.trim="name" class="field" required maxlength="200"
    /></label>
    <div class="table">
      <span
        v-for="heading in [
          'Measure',
          'Side or stress',
          'Underlying',
          'Account',
          'Tag',
          'At most, in cash',
          'Label',
          '',
        ]"
        :key="heading"
        class="eyebrow"
        >{{ heading }}</span
      >
      <div v-for="(draft, i) in drafts" :key="i" role="group" :aria-label="`Limit ${i + 1}`">
        <select v-model="draft.measure" aria-label="Measure">
          <option v-for="(label, measure) in MEASURE_LABELS" :key="measure" :value="measure">
            {{ label }}
          </option>
        </select>
        <select v-if="namesStress(draft)" v-model="draft.stress" aria-label="Stress">
          <option :value="undefined">Worst of all</option>
          <option
            v-for="stress in withOwn(
              morning.stresses.map((each) => each.name),
              draft.stress,
            )"
            :key="stress"
            :value="stress"
          >
            {{ desk.stressLabel(stress) }}
          </option>
        </select>
        <select v-else-if="hasSide(draft)" v-model="draft.side" aria-label="Side">
          <option :value="undefined">Long or short</option>
          <option value="long">Long</option>
          <option value="short">Short</option>
        </select>
        <span v-else />
        <select v-for="{ field, choices } in scopes" :key="field" v-model="draft[field]" :aria-label="field">
          <option :value="undefined">All</option>
          <option v-for="choice in withOwn(choices, draft[field])" :key="choice" :value="choice">
            {{ choice }}
          </option>
        </select>
        <input v-model="draft.limit" class="field number" inputmode="decimal" required aria-label="At most" />
        <input v-model.trim="draft.name" class="field" placeholder="Optional" aria-label="Label" />
        <button type="button" :disabled="drafts.length === 1" @click="drafts.splice(i, 1)">Remove</button>
      </div>
    </div>
    <div><button type="button" @click="drafts.push({ measure: 'vega' })">Add a limit</button></div>
  </FormDialog>
</template>

<style scoped>
dialog.limits {
  width: 980px;
}
.table {
  display: grid;
  grid-template-columns: 140px 140px repeat(5, minmax(0, 1fr)) auto;
  gap: 6px;
}
[role='group'] {
  display: contents;
}
.number {
  text-align: right;
}
</style>

<script setup lang="ts">
import { computed } from 'vue';
import type { MarketData } from '../../contract/engine-data.ts';
import ChoiceField from '../components/ChoiceField.vue';
import FieldGrid from '../components/FieldGrid.vue';
import TextField from '../components/TextField.vue';
import {
  type ContractDraft,
  draftOf,
  followsPath,
  roundLevel,
  spotOf,
  starterContract,
  todayOf,
} from './contract-draft.ts';
import ScheduleField from './ScheduleField.vue';
import { regularTimes } from './schedules.ts';
import { parseTime } from './typed-values.ts';

const OPTION_KINDS = { vanilla: 'Vanilla', digital: 'Digital', asian: 'Asian', lookback: 'Lookback' };
const BARRIERS = {
  none: 'None',
  'down-out': 'Down, out',
  'down-in': 'Down, in',
  'up-out': 'Up, out',
  'up-in': 'Up, in',
  'double-out': 'Double, out',
  'double-in': 'Double, in',
};

const { market } = defineProps<{ market?: MarketData; withStock?: boolean }>();
const draft = defineModel<ContractDraft>({ required: true });
const calendar = computed(() => ({ today: todayOf(market), expiry: draft.value.expiry }));

/** What a choice newly needs is filled with something sensible, so that it has a price at once. */
function suggestions(before: ContractDraft, next: ContractDraft): Partial<ContractDraft> {
  const spot = spotOf(market, next.underlying);
  const [below, above] = [0.9, 1.1].map((share) => String(roundLevel(share * spot)));
  const monthly = () => regularTimes(todayOf(market), parseTime(next.expiry), 'Monthly').join(' ');
  const { strike, expiry } = draftOf(starterContract(market, next.underlying));
  const hasExpiry = typeof parseTime(next.expiry) === 'number' || /^\d{4}-[01]\d-[0-3]\d/.test(next.expiry);
  if (next.kind !== before.kind) {
    if (before.kind === 'stock') return { strike: next.strike || strike, expiry: next.expiry || expiry };
    if (next.kind === 'asian' && !next.fixings && hasExpiry) return { fixings: monthly() };
    return followsPath(next) ? {} : { strike: next.strike || strike };
  }
  if (next.exercise === 'bermudan' && before.exercise !== 'bermudan' && !next.exerciseTimes && hasExpiry)
    return { exerciseTimes: monthly() };
  if (next.barrier === before.barrier) return {};
  const [side, earlierSide] = [next, before].map(({ barrier }) => barrier.split('-')[0]);
  return {
    level: side === earlierSide ? next.level : side === 'up' ? above : below,
    lower: next.lower || below,
    upper: next.upper || above,
  };
}

function bind<Field extends keyof ContractDraft>(field: Field) {
  return {
    modelValue: draft.value[field],
    'onUpdate:modelValue'(value: ContractDraft[Field]): void {
      const next = { ...draft.value, [field]: value };
      draft.value = { ...next, ...suggestions(draft.value, next) };
    },
  };
}
</script>

<template>
  <FieldGrid>
    <TextField
      v-bind="bind('underlying')"
      label="Underlying"
      :suggestions="Object.keys(market?.underlyings ?? {})"
    />
    <ChoiceField
      v-bind="bind('kind')"
      label="Kind"
      :choices="withStock ? { ...OPTION_KINDS, stock: 'Stock' } : OPTION_KINDS"
      hint="A digital pays 1. An Asian pays on the average of its fixings, and a lookback on their extreme."
    />
    <template v-if="draft.kind !== 'stock'">
      <ChoiceField v-bind="bind('right')" label="Right" :choices="{ call: 'Call', put: 'Put' }" />
      <TextField
        v-bind="bind('strike')"
        :label="followsPath(draft) ? 'Strike, if fixed' : 'Strike'"
        :placeholder="followsPath(draft) ? 'Floating' : undefined"
      />
      <TextField
        v-bind="bind('expiry')"
        label="Expiry"
        placeholder="Date or years"
        hint="A date as YYYY-MM-DD, or a number of years"
      />
      <ChoiceField
        v-bind="bind('settlement')"
        label="Settles at"
        :choices="{ pm: 'The close', am: 'The open' }"
      />
      <ChoiceField
        v-bind="bind('exercise')"
        label="Exercise"
        :choices="{
          european: 'European',
          american: draft.kind === 'digital' ? 'One-touch' : 'American',
          bermudan: 'Bermudan',
        }"
      />
      <ChoiceField v-bind="bind('barrier')" label="Barrier" :choices="BARRIERS" />
      <ScheduleField
        v-if="draft.exercise === 'bermudan'"
        v-bind="{ ...bind('exerciseTimes'), ...calendar }"
        label="Exercise dates"
      />
      <template v-if="draft.barrier !== 'none'">
        <template v-if="draft.barrier.startsWith('double')">
          <TextField v-bind="bind('lower')" label="Lower level" />
          <TextField v-bind="bind('upper')" label="Upper level" />
        </template>
        <TextField v-else v-bind="bind('level')" label="Level" />
        <TextField
          v-bind="bind('rebate')"
          label="Rebate"
          placeholder="0"
          hint="Paid when a knock-out is hit, or at expiry if a knock-in never was"
        />
        <label class="row touched" title="The barrier was hit before today">
          <input
            type="checkbox"
            :checked="draft.touched"
            @change="draft = { ...draft, touched: !draft.touched }"
          />
          Already hit
        </label>
        <ScheduleField
          v-bind="{ ...bind('monitoring'), ...calendar }"
          label="Monitoring"
          blank="Continuous"
        />
      </template>
      <template v-if="followsPath(draft)">
        <ScheduleField
          v-bind="{ ...bind('fixings'), ...calendar }"
          label="Fixings"
          :blank="draft.kind === 'lookback' ? 'Continuous' : undefined"
        />
        <TextField
          v-bind="bind('observed')"
          class="whole"
          label="Observed"
          :placeholder="draft.fixings ? 'A price for each past fixing' : 'The extreme so far'"
        />
      </template>
    </template>
  </FieldGrid>
</template>

<style scoped>
.touched {
  align-self: end;
  height: 26px;
}
.touched input {
  margin: 0;
}
</style>

<script setup lang="ts">
import { computed } from 'vue';
import { fixed } from '../../contract/numbers.ts';
import { FREQUENCIES, type Frequency, regularTimes } from './schedules.ts';
import { parseTime, splitList } from './typed-values.ts';

/** With `blank`, the schedule may be empty, and that is what it then means. */
const { today, expiry, blank } = defineProps<{
  label: string;
  today: string;
  expiry: string;
  blank?: string;
}>();
const text = defineModel<string>({ required: true });
const count = computed(() => splitList(text.value).length);

function fill(event: Event): void {
  const select = event.target as HTMLSelectElement;
  const choice = select.value;
  select.value = '';
  text.value =
    choice === blank ? '' : regularTimes(today, parseTime(expiry.trim()), choice as Frequency).join(' ');
}
</script>

<template>
  <div class="labelled whole">
    <span>{{ label }}{{ count > 0 ? ` (${fixed(count, 0)})` : '' }}</span>
    <div class="row">
      <input
        v-model.lazy="text"
        class="field number fill"
        :aria-label="label"
        :placeholder="blank ?? 'Dates or years'"
        title="Dates or years, parted by spaces"
        spellcheck="false"
      />
      <select
        :aria-label="`Fill ${label.toLowerCase()}`"
        title="Counted back from the expiry, on weekdays"
        @change="fill"
      >
        <option value="">Fill…</option>
        <option v-if="blank">{{ blank }}</option>
        <option v-for="(_, name) in FREQUENCIES" :key="name">{{ name }}</option>
      </select>
    </div>
  </div>
</template>

<style scoped>
select {
  width: 62px;
}
</style>

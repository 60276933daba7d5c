<script setup lang="ts">
import { computed, ref, useId } from 'vue';
import { describeContract } from '../../../contract/contract-text.ts';
import type { Position } from '../../../contract/engine-data.ts';
import { useBook } from '../../state/book.ts';

/** A large book's others are reached by typing. */
const MOST_OFFERED = 100;

const emit = defineEmits<{ pick: [position: Position] }>();
const book = useBook();
const text = ref('');
const list = useId();
const options = computed(() => book.data?.positions.filter(({ kind }) => kind !== 'stock') ?? []);
const matches = computed(() => {
  const sought = text.value.trim().toLowerCase();
  const fits = (position: Position) =>
    `${position.id} ${describeContract(position)}`.toLowerCase().includes(sought);
  return options.value.filter(fits).slice(0, MOST_OFFERED);
});

function pick(position: Position | undefined): void {
  if (!position) return;
  text.value = '';
  emit('pick', position);
}
const named = () => options.value.find(({ id }) => id === text.value);
</script>

<template>
  <input
    v-model="text"
    class="field"
    :list="list"
    :disabled="options.length === 0"
    placeholder="Take one from the book…"
    aria-label="Take a contract from the book"
    autocomplete="off"
    @change="pick(named())"
    @keydown.enter="text && pick(named() ?? matches.at(0))"
  />
  <datalist :id="list">
    <option v-for="position in matches" :key="position.id" :value="position.id">
      {{ describeContract(position) }}
    </option>
  </datalist>
</template>

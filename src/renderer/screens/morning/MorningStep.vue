<script setup lang="ts">
import TermHint from '../../components/TermHint.vue';
import type { Term } from '../../components/terms.ts';

defineProps<{ number: number; title: string; done: boolean; term?: Term }>();
</script>

<template>
  <div class="stack step" role="group" :aria-label="`Step ${number}${done ? ', done' : ''}`">
    <h2 class="row">
      <span class="badge" :class="{ done }">{{ number }}</span>{{ title
      }}<TermHint v-if="term" :term="term" />
    </h2>
    <slot />
  </div>
</template>

<style scoped>
.step {
  flex: none;
  gap: 4px;
}
.step :deep(.row) {
  gap: 6px;
}
.badge {
  display: grid;
  place-items: center;
  width: 18px;
  height: 18px;
  border: 1px solid var(--muted);
  border-radius: 50%;
  color: var(--muted);
  font-size: 10.5px;
}
.done {
  border-color: var(--accent);
  background: var(--accent);
  color: var(--panel);
}
</style>

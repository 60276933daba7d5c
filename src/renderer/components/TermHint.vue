<script setup lang="ts">
import { useId } from 'vue';
import { type Term, TERMS } from './terms.ts';

defineProps<{ term: Term }>();
const id = useId();
</script>

<template>
  <button type="button" :popovertarget="id" :aria-label="`Explain: ${TERMS[term].name}`">?</button>
  <span :id="id" popover class="card floating"
    ><strong>{{ TERMS[term].name }}.</strong> {{ TERMS[term].meaning }}</span
  >
</template>

<style scoped>
button {
  flex: none;
  width: 16px;
  height: 16px;
  padding: 0;
  border-radius: 50%;
  color: var(--muted);
  font-size: 10px;
  font-weight: 600;
  line-height: 1;
}
[popover] {
  width: 300px;
  padding: 8px 10px;
  color: var(--text);
  font-size: 12px;
  font-weight: 400;
  letter-spacing: normal;
  text-align: left;
  text-transform: none;
  white-space: normal;
}
@supports (position-area: bottom) {
  [popover] {
    inset: auto;
    margin: 4px 0;
    position-area: bottom span-right;
    position-try-fallbacks:
      flip-inline,
      flip-block,
      flip-inline flip-block;
  }
}
</style>

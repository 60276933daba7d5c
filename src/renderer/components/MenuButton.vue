<script setup lang="ts">
import { useId, useTemplateRef } from 'vue';

/** Each item's label, and what it does. One with nothing to do is greyed. */
defineProps<{ label: string; items: Readonly<Record<string, (() => unknown) | undefined>> }>();
const id = useId();
const menu = useTemplateRef('menu');

function choose(act?: () => unknown): unknown {
  menu.value?.hidePopover();
  return act?.();
}
</script>

<template>
  <button :popovertarget="id" :style="`anchor-name: --${id}`">
    {{ label }} <span class="muted" aria-hidden="true">▾</span>
  </button>
  <div :id="id" ref="menu" popover class="card floating" :style="`position-anchor: --${id}`">
    <button v-for="(act, text) in items" :key="text" :disabled="!act" @click="choose(act)">{{ text }}</button>
  </div>
</template>

<style scoped>
[popover] {
  inset: anchor(bottom) anchor(right) auto auto;
  margin: 4px 0 0;
  padding: 4px;
  color: inherit;
}
[popover] button {
  display: block;
  width: 100%;
  border: 0;
  text-align: left;
}
[popover] button:enabled:hover {
  background: var(--page);
}
</style>

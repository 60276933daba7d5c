<script setup lang="ts">
import { nextTick, onMounted, onUnmounted, onUpdated, useTemplateRef } from 'vue';

defineProps<{ title: string; problem?: string; leave?: string }>();
const emit = defineEmits<{ submit: []; close: [] }>();
const dialog = useTemplateRef('dialog');
const opener = document.activeElement as HTMLElement | null;
const isFocusLost = () => document.activeElement === document.body;

onMounted(() => dialog.value?.showModal());
onUpdated(() => {
  if (isFocusLost())
    dialog.value?.querySelector<HTMLElement>(':is(input, select, textarea, button):enabled')?.focus();
});
// The browser gives the focus back when a dialog closes, but not when it is taken off the page.
onUnmounted(async () => {
  await nextTick();
  for (const next of [opener, document.querySelector('main')]) if (isFocusLost()) next?.focus();
});
</script>

<template>
  <dialog ref="dialog" class="card floating" :aria-label="title" @close="emit('close')">
    <form class="stack" @submit.prevent="emit('submit')">
      <h1>{{ title }}</h1>
      <p v-if="problem" class="problem" role="alert">{{ problem }}</p>
      <slot />
      <footer class="row">
        <button type="button" @click="dialog?.close()">{{ leave ?? 'Cancel' }}</button>
        <slot name="confirm" />
      </footer>
    </form>
  </dialog>
</template>

<style scoped>
dialog {
  width: 480px;
  padding: 16px;
  color: inherit;
  overflow-wrap: anywhere;
}
dialog::backdrop {
  background: rgb(0 0 0 / 0.4);
}
form {
  gap: 12px;
}
footer {
  justify-content: flex-end;
}
.problem {
  padding: 8px 10px;
  border-left: 3px solid var(--loss);
  background: var(--raised);
  white-space: pre-line;
}
</style>

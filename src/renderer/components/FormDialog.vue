<script setup lang="ts">
import type { Control } from '../../contract/protocol.ts';
import { useAction } from '../state/action.ts';
import ModalDialog from './ModalDialog.vue';
import ProgressBar from './ProgressBar.vue';

/** It closes once `act` succeeds, and shows why if it does not. Cancel stops it. */
const { act } = defineProps<{
  title: string;
  verb: string;
  act: (control: Control) => unknown;
  disabled?: boolean;
}>();
const emit = defineEmits<{ close: [] }>();
const action = useAction();
const submit = async () => (await action.run(act)) && emit('close');
</script>

<template>
  <ModalDialog :title="title" :problem="action.problem" @submit="submit" @close="emit('close')">
    <slot />
    <template #confirm>
      <ProgressBar v-if="action.pending" class="fill" :progress="action.progress" />
      <button class="primary" :disabled="disabled" :aria-disabled="action.pending">{{ verb }}</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
progress {
  order: -1;
}
</style>

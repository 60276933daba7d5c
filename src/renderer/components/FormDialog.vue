<script setup lang="ts">
import { ref } from 'vue';
import { messageOf } from '../api/call.ts';
import ModalDialog from './ModalDialog.vue';

/** It closes once `act` succeeds, and shows why if it does not. */
const { act } = defineProps<{ title: string; verb: string; act: () => unknown }>();
const emit = defineEmits<{ close: [] }>();
const problem = ref<string>();
const acting = ref(false);

async function submit(): Promise<void> {
  acting.value = true;
  try {
    await act();
    emit('close');
  } catch (error) {
    problem.value = messageOf(error);
  }
  acting.value = false;
}
</script>

<template>
  <ModalDialog :title="title" :problem="problem" @submit="submit" @close="emit('close')">
    <slot />
    <template #confirm
      ><button class="primary" :disabled="acting">{{ verb }}</button></template
    >
  </ModalDialog>
</template>

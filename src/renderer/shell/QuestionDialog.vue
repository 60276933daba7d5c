<script setup lang="ts">
import { ref, shallowRef } from 'vue';
import type { Progress } from '../../contract/protocol.ts';
import { messageOf } from '../api/call.ts';
import ModalDialog from '../components/ModalDialog.vue';
import ProgressBar from '../components/ProgressBar.vue';
import { type Question, useQuestions } from '../state/questions.ts';

const { question } = defineProps<{ question: Question }>();
const questions = useQuestions();
const name = ref(question.name ?? '');
const problem = ref<string>();
const acting = ref(false);
const progress = shallowRef<Progress>();
const abort = new AbortController();

function close(): void {
  if (acting.value) abort.abort();
  if (questions.question === question) questions.question = undefined;
}

async function submit(): Promise<void> {
  acting.value = true;
  problem.value = undefined;
  await question
    .act(name.value, { signal: abort.signal, onProgress: (step) => (progress.value = step) })
    .catch((error: unknown) => (problem.value = messageOf(error)));
  acting.value = false;
  if (problem.value === undefined) close();
}
</script>

<template>
  <ModalDialog :title="question.title" :problem="problem" @submit="submit" @close="close">
    <p v-if="question.text">{{ question.text }}</p>
    <input
      v-if="question.name !== undefined"
      v-model.trim="name"
      class="field"
      aria-label="Name"
      maxlength="200"
      required
      @focus="($event.target as HTMLInputElement).select()"
    />
    <ProgressBar v-if="acting" :progress="progress" />
    <template #confirm
      ><button class="primary" :disabled="acting">{{ question.verb }}</button></template
    >
  </ModalDialog>
</template>

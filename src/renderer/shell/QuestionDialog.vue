<script setup lang="ts">
import { ref } from 'vue';
import { messageOf } from '../api/call.ts';
import ModalDialog from '../components/ModalDialog.vue';
import { type Question, useQuestions } from '../state/questions.ts';

const { question } = defineProps<{ question: Question }>();
const questions = useQuestions();
const name = ref(question.name ?? '');
const problem = ref<string>();
const acting = ref(false);

function close(): void {
  if (questions.question === question) questions.question = undefined;
}

async function submit(): Promise<void> {
  acting.value = true;
  await question.act(name.value).then(close, (error: unknown) => (problem.value = messageOf(error)));
  acting.value = false;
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
    <template #confirm
      ><button class="primary" :disabled="acting">{{ question.verb }}</button></template
    >
  </ModalDialog>
</template>

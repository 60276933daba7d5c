<script setup lang="ts">
import { ref } from 'vue';
import FormDialog from '../components/FormDialog.vue';
import { type Question, useQuestions } from '../state/questions.ts';

const { question } = defineProps<{ question: Question }>();
const questions = useQuestions();
const name = ref(question.name ?? '');

function close(): void {
  if (questions.question === question) questions.question = undefined;
}
</script>

<template>
  <FormDialog
    :title="question.title"
    :verb="question.verb"
    :act="(control) => question.act(name, control)"
    @close="close"
  >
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
  </FormDialog>
</template>

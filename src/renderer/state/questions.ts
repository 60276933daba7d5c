import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { Control } from '../../contract/protocol.ts';

export interface Question {
  readonly title: string;
  readonly text?: string;
  /** The name to offer. Without one, the question is a plain confirmation. */
  readonly name?: string;
  /** The label of the button that says yes. */
  readonly verb: string;
  /** If this fails, the question stays open and shows why. */
  readonly act: (name: string, control: Control) => Promise<unknown>;
}

export const useQuestions = defineStore('questions', () => {
  const question = shallowRef<Question>();
  return { question, ask: (asked: Question) => void (question.value = asked) };
});

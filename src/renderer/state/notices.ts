import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { messageOf } from '../api/call.ts';

const CONFIRMATION_MS = 4000;

interface Notice {
  readonly text: string;
  readonly failed: boolean;
}

/** The outcome of the latest action. A failure stays until it is dismissed or replaced. */
export const useNotices = defineStore('notices', () => {
  const notice = shallowRef<Notice>();

  function dismiss(): void {
    notice.value = undefined;
  }

  function confirm(text: string): void {
    const shown = (notice.value = { text, failed: false });
    setTimeout(() => notice.value === shown && dismiss(), CONFIRMATION_MS);
  }

  function report(error: unknown): void {
    notice.value = { text: messageOf(error), failed: true };
  }

  return { notice, confirm, report, dismiss };
});

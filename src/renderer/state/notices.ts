import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { messageOf } from '../api/call.ts';

const CONFIRMATION_MS = 4000;
const UNDO_MS = 10_000;

interface Notice {
  readonly text: string;
  readonly failed: boolean;
  /** Takes the action back, and says so. */
  readonly undo?: () => Promise<string>;
}

/** The outcome of the latest action. A failure stays until it is dismissed or replaced. */
export const useNotices = defineStore('notices', () => {
  const notice = shallowRef<Notice>();

  function dismiss(): void {
    notice.value = undefined;
  }

  function confirm(text: string, undo?: Notice['undo']): void {
    const shown = (notice.value = { text, failed: false, undo });
    setTimeout(() => notice.value === shown && dismiss(), undo ? UNDO_MS : CONFIRMATION_MS);
  }

  function report(error: unknown): void {
    notice.value = { text: messageOf(error), failed: true };
  }

  async function undo(): Promise<void> {
    const takeBack = notice.value?.undo;
    dismiss();
    if (takeBack) confirm(await takeBack());
  }

  return { notice, confirm, undo, report, dismiss };
});

import { defineStore } from 'pinia';
import { shallowReactive } from 'vue';
import type { Control, Progress } from '../../contract/protocol.ts';

interface Task {
  readonly label: string;
  readonly abort: AbortController;
  progress?: Progress;
}

/** Actions that may take a while, which the shell shows with their progress and a way to cancel. */
export const useTasks = defineStore('tasks', () => {
  const running = shallowReactive(new Set<Task>());

  async function run(label: string, work: (control: Control) => Promise<unknown>): Promise<void> {
    const task = shallowReactive<Task>({ label, abort: new AbortController() });
    running.add(task);
    try {
      await work({ signal: task.abort.signal, onProgress: (step) => (task.progress = step) });
    } catch (error) {
      if (!task.abort.signal.aborted) throw error;
    } finally {
      running.delete(task);
    }
  }

  return { running, run };
});

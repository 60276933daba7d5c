import { onScopeDispose, shallowReactive } from 'vue';
import type { Control, Progress } from '../../contract/protocol.ts';
import { messageOf } from '../api/call.ts';

/** What a dialog does, one thing at a time. Closing the dialog cancels it. */
export function useAction() {
  let abort: AbortController | undefined;
  const action = shallowReactive({
    pending: false,
    progress: undefined as Progress | undefined,
    problem: undefined as string | undefined,
    cancel: () => abort?.abort(),

    /** Says whether `work` succeeded. */
    async run(work: (control: Control) => unknown): Promise<boolean> {
      if (action.pending) return false;
      const { signal } = (abort = new AbortController());
      Object.assign(action, { pending: true, progress: undefined, problem: undefined });
      try {
        await work({ signal, onProgress: (step) => (action.progress = step) });
        return true;
      } catch (error) {
        action.problem = signal.aborted ? 'Cancelled.' : messageOf(error);
        return false;
      } finally {
        action.pending = false;
      }
    },
  });
  onScopeDispose(action.cancel);
  return action;
}

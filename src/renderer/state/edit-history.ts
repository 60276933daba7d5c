import { computed, shallowReactive, watch } from 'vue';
import type { Assumption } from '../../contract/book.ts';
import type { Position } from '../../contract/engine-data.ts';

export type Positions = readonly Position[];

/** Makes a change, and gives the step that takes it back. */
export type Step = () => Promise<Step>;

/** All of `steps` or none, as one. */
export function together(steps: readonly Step[]): Step {
  return async () => {
    const back: Step[] = [];
    try {
      for (const step of steps) back.unshift(await step());
    } catch (error) {
      for (const step of back) await step();
      throw error;
    }
    return together(back);
  };
}

/**
 * Edits to a list of positions, with undo and redo. `owner` says whose list it is, and `save` makes a list
 * the current one, or rejects.
 */
export function useEditHistory(
  owner: () => number | undefined,
  current: () => Positions | undefined,
  save: (positions: Positions, assumptions?: readonly Assumption[]) => Promise<void>,
) {
  const past = shallowReactive<Step[]>([]);
  const future = shallowReactive<Step[]>([]);

  function forget(): void {
    past.length = future.length = 0;
  }
  watch(owner, forget);

  let queue: Promise<unknown> = Promise.resolve();

  /** Each starts from what the one before it stored, and is dropped if the owner changes first. */
  function inTurn(work: () => Promise<void>): Promise<void> {
    const id = owner();
    const done = queue.then(() => (current() && owner() === id ? work() : undefined));
    queue = done.catch(() => undefined);
    return done;
  }

  function changing(change: (positions: Positions) => Positions, assumptions?: readonly Assumption[]): Step {
    return async () => {
      const before = current() ?? [];
      await save(change(before), assumptions);
      return changing(() => before);
    };
  }

  function perform(step: Step): Promise<void> {
    return inTurn(async () => {
      const id = owner();
      const back = await step();
      if (owner() !== id) return;
      past.push(back);
      future.length = 0;
    });
  }

  function travel(from: Step[], to: Step[]): Promise<void> {
    return inTurn(async () => {
      const step = from.at(-1);
      if (!step) return;
      const back = await step();
      // The history is emptied if another book is opened meanwhile.
      if (from.pop()) to.push(back);
    });
  }

  return {
    forget,
    changing,
    perform,
    edit: (...change: Parameters<typeof changing>) => perform(changing(...change)),
    canUndo: computed(() => past.length > 0),
    canRedo: computed(() => future.length > 0),
    undo: () => travel(past, future),
    redo: () => travel(future, past),
  };
}

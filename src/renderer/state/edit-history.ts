import { computed, shallowReactive, watch } from 'vue';
import type { Assumption } from '../../contract/book.ts';
import type { Position } from '../../contract/engine-data.ts';

export type Positions = readonly Position[];

/**
 * Edits to a list of positions, with undo and redo. `owner` says whose list it is, and `save` makes a list
 * the current one, or rejects.
 */
export function useEditHistory(
  owner: () => number | undefined,
  current: () => Positions | undefined,
  save: (positions: Positions, assumptions?: readonly Assumption[]) => Promise<void>,
) {
  const past = shallowReactive<Positions[]>([]);
  const future = shallowReactive<Positions[]>([]);

  function forget(): void {
    past.length = future.length = 0;
  }
  watch(owner, forget);

  let queue: Promise<unknown> = Promise.resolve();

  /** Each step starts from what the one before it stored, and is dropped if the owner changes first. */
  function inTurn(step: (positions: Positions) => Promise<void>): Promise<void> {
    const id = owner();
    const done = queue.then(() => {
      const positions = current();
      return positions && owner() === id ? step(positions) : undefined;
    });
    queue = done.catch(() => undefined);
    return done;
  }

  function edit(
    change: (positions: Positions) => Positions,
    assumptions?: readonly Assumption[],
  ): Promise<void> {
    return inTurn(async (positions) => {
      await save(change(positions), assumptions);
      past.push(positions);
      future.length = 0;
    });
  }

  function travel(from: Positions[], to: Positions[]): Promise<void> {
    return inTurn(async (positions) => {
      const target = from.at(-1);
      if (!target) return;
      await save(target);
      from.pop();
      to.push(positions);
    });
  }

  return {
    forget,
    edit,
    canUndo: computed(() => past.length > 0),
    canRedo: computed(() => future.length > 0),
    undo: () => travel(past, future),
    redo: () => travel(future, past),
  };
}

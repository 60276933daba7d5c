import type { Control } from '../../contract/protocol.ts';
import { POOL_SIZE } from '../pool/pool.ts';

/** One more than the workers, so that none waits while main reads or stores. */
const LANES = POOL_SIZE + 1;

/** Works on a few items at a time, so that a long history is never all in memory. The first failure stops it. */
export async function inLanes<Item, Result>(
  items: readonly Item[],
  work: (item: Item, index: number) => Promise<Result>,
): Promise<Result[]> {
  const results = new Array<Result>(items.length);
  let next = 0;
  async function lane(): Promise<void> {
    try {
      for (let index = next++; index < items.length; index = next++)
        results[index] = await work(items[index], index);
    } finally {
      next = items.length;
    }
  }
  await Promise.all(Array.from({ length: LANES }, lane));
  return results;
}

/** Reports progress through `total` steps. The function that it returns counts one step, or a share of one. */
export function stepCounter(total: number, { onProgress }: Control): (steps?: number) => void {
  let done = 0;
  return (steps = 1) =>
    onProgress?.({ done: Math.min(Math.round(100 * (done += steps)) / 100, total), total });
}

import type { Control } from '../../../contract/protocol.ts';
import { inProcess, type JobRunner } from '../../jobs/jobs.ts';
import { BUILT } from '../../locations.ts';
import { forkWorker } from '../../pool/fork-worker.ts';
import { Pool } from '../../pool/pool.ts';
import { showStatus } from '../../terminal.ts';
import { onExit } from './on-exit.ts';

/** Below this many positions, a stress or a review is over before a pool would have started. */
export const POOL_FROM_POSITIONS = 100;

/** Runs `work` on a pool if it is large enough to repay starting one, with progress on a terminal. */
export async function withRunner<Result>(
  large: boolean,
  work: (runner: JobRunner, control: Control) => Promise<Result>,
): Promise<Result> {
  const pool = large ? new Pool(forkWorker(BUILT.worker)) : undefined;
  const finish = () => {
    pool?.close();
    showStatus('');
  };
  const withdraw = pool && onExit(finish);
  try {
    return await work(pool ?? inProcess, {
      onProgress: ({ done, total }) => showStatus(`Working: ${Math.floor(done)} of ${total}`),
    });
  } finally {
    withdraw?.();
    finish();
  }
}

import type { Reply } from '../../contract/protocol.ts';
import type { JobInput, JobName } from '../jobs/jobs.ts';

/**
 * Left to itself on a large machine, V8 lets each worker gather hundreds of megabytes of garbage. Its helper threads
 * would only take a core from another worker.
 */
export const V8_FLAGS = [
  '--min-semi-space-size=16',
  '--max-semi-space-size=16',
  '--heap-growing-percent=50',
  '--no-parallel-scavenge',
];

/** A worker is sent one of these at a time, and answers it with a `Reply`. */
export interface WorkerRequest {
  readonly name: JobName;
  readonly input: JobInput<JobName>;
}

/** Before its reply, a worker may say what share of the task is done. */
export type WorkerMessage = Reply | { readonly share: number };

export interface WorkerEvents {
  readonly onReply: (message: WorkerMessage) => void;
  /** The process wrote to its standard output, which it does while it computes. */
  readonly onPulse: () => void;
  /** The process has gone, for whatever reason. May be called more than once. */
  readonly onExit: () => void;
}

export interface WorkerProcess {
  send(request: WorkerRequest): void;
  kill(): void;
}

/** The one thing that the pool needs from a host. */
export type SpawnWorker = (events: WorkerEvents) => WorkerProcess;

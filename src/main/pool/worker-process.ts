import type { Reply } from '../../contract/protocol.ts';
import type { JobInput, JobName } from '../jobs/jobs.ts';

/** A worker is sent one of these at a time, and answers it with a `Reply`. */
export interface WorkerRequest {
  readonly name: JobName;
  readonly input: JobInput<JobName>;
}

export interface WorkerEvents {
  readonly onReply: (reply: Reply) => void;
  /** The process has gone, for whatever reason. May be called more than once. */
  readonly onExit: () => void;
}

export interface WorkerProcess {
  send(request: WorkerRequest): void;
  kill(): void;
}

/** The one thing that the pool needs from a host. */
export type SpawnWorker = (events: WorkerEvents) => WorkerProcess;

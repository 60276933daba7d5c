import { availableParallelism } from 'node:os';
import { InputError } from '../../engine/input-error.ts';
import { leastBy } from '../../engine/math/collections.ts';
import { Cancelled, toError } from '../failure.ts';
import type { JobControl, JobInput, JobName, JobOutput, JobRunner } from '../jobs/jobs.ts';
import type { SpawnWorker, WorkerMessage, WorkerProcess, WorkerRequest } from './worker-process.ts';

export const POOL_SIZE = Math.min(availableParallelism(), 8);
const MOST_ATTEMPTS = 2;

/** A busy worker cannot hear a cancel. It gets this long to finish, and keep its caches, before it is killed. */
const GRACE_MS = 300;

/** A worker that holds a task and does not compute for this long is frozen, or waits for nothing. */
const MOST_SILENT_SECONDS = 10;

/** An endless loop looks like work, so only a time limit can catch it. */
function secondsForTask(): number {
  const seconds = Number(process.env.SMILEDESK_TASK_SECONDS || 600);
  if (seconds > 0) return seconds;
  throw new InputError('SMILEDESK_TASK_SECONDS must be a number of seconds above zero.');
}

/** The tasks of one call to `run`. */
interface Batch {
  readonly succeed: (index: number, output: unknown) => void;
  readonly advance: (share: number) => void;
  readonly fail: (error: Error) => void;
}

interface Task {
  readonly batch: Batch;
  readonly index: number;
  readonly request: WorkerRequest;
  attempts: number;
}

interface Slot {
  process?: WorkerProcess;
  task?: Task;
  watchdog?: NodeJS.Timeout;
  silentSeconds: number;
  /** Set while the slot works on a task that nobody wants any more. */
  deadline?: NodeJS.Timeout;
}

/** Long-lived worker processes, started when first needed and replaced when they die or hang. */
export class Pool implements JobRunner {
  readonly #spawn: SpawnWorker;
  readonly #slots: Slot[];
  readonly #secondsForTask = secondsForTask();
  #queue: Task[] = [];
  #closed = false;

  constructor(spawn: SpawnWorker, size = POOL_SIZE) {
    this.#spawn = spawn;
    this.#slots = Array.from({ length: size }, () => ({ silentSeconds: 0 }));
  }

  run<Name extends JobName>(
    name: Name,
    inputs: readonly JobInput<Name>[],
    { signal, onProgress, onOutput }: JobControl<Name> = {},
  ): Promise<JobOutput<Name>[]> {
    if (this.#closed || signal?.aborted) return Promise.reject(new Cancelled());
    if (inputs.length === 0) return Promise.resolve([]);

    const { promise, resolve, reject } = Promise.withResolvers<JobOutput<Name>[]>();
    const outputs = new Array<JobOutput<Name>>(inputs.length);
    let done = 0;
    const batch: Batch = {
      succeed: (index, output) => {
        outputs[index] = output as JobOutput<Name>;
        onOutput?.(index, outputs[index]);
        done++;
        onProgress?.({ done, total: inputs.length });
        if (done === inputs.length) resolve(outputs);
      },
      advance: (share) => onProgress?.({ done: done + share, total: inputs.length }),
      fail: (error) => {
        this.#abandon(batch);
        reject(error);
      },
    };
    const cancel = () => batch.fail(new Cancelled());
    signal?.addEventListener('abort', cancel);
    inputs.forEach((input, index) =>
      this.#queue.push({ batch, index, request: { name, input }, attempts: 0 }),
    );
    this.#dispatch();
    return promise.finally(() => signal?.removeEventListener('abort', cancel));
  }

  close(): void {
    this.#closed = true;
    const tasks = [...this.#queue, ...this.#slots.flatMap((slot) => slot.task ?? [])];
    for (const batch of new Set(tasks.map((task) => task.batch))) batch.fail(new Cancelled());
    for (const slot of this.#slots) this.#retire(slot);
  }

  #dispatch(): void {
    this.#slots.forEach((slot, place) => {
      if (slot.task || this.#queue.length === 0) return;
      slot.task = this.#takeTaskFor(place);
      slot.task.attempts++;
      slot.process ??= this.#start(slot);
      this.#watch(slot);
      slot.process.send(slot.task.request);
    });
  }

  /**
   * The early tasks of any batch go first, so a short call overtakes a long one. Among those, worker i
   * prefers task i, whose caches it already holds.
   */
  #takeTaskFor(place: number): Task {
    const size = this.#slots.length;
    const rank = ({ index }: Task) => 2 * Math.floor(index / size) + (index % size === place ? 0 : 1);
    const best = leastBy(this.#queue, rank);
    this.#queue.splice(this.#queue.indexOf(best), 1);
    return best;
  }

  #start(slot: Slot): WorkerProcess {
    // A retired process may still speak; only the slot's present one is heard.
    const worker: WorkerProcess = this.#spawn({
      onReply: (reply) => slot.process === worker && this.#onReply(slot, reply),
      onPulse: () => slot.process === worker && (slot.silentSeconds = 0),
      onExit: () => slot.process === worker && this.#onLoss(slot, 'It may be short of memory.'),
    });
    return worker;
  }

  #onReply(slot: Slot, reply: WorkerMessage): void {
    if ('share' in reply) return slot.deadline ? undefined : slot.task?.batch.advance(reply.share);
    const task = this.#release(slot);
    if ('failure' in reply) task?.batch.fail(toError(reply.failure));
    else task?.batch.succeed(task.index, reply.value);
    this.#dispatch();
  }

  /** Counts ticks rather than reading a clock, so that a computer's sleep is not taken for a hang. */
  #watch(slot: Slot): void {
    let seconds = 0;
    slot.silentSeconds = 0;
    slot.watchdog = setInterval(() => {
      if (++slot.silentSeconds > MOST_SILENT_SECONDS)
        this.#onLoss(slot, `It did nothing for ${MOST_SILENT_SECONDS} seconds. It may be short of memory.`);
      else if (++seconds >= this.#secondsForTask)
        this.#onLoss(
          slot,
          `It gave no answer in ${this.#secondsForTask} seconds. Make the job smaller, or raise SMILEDESK_TASK_SECONDS.`,
        );
    }, 1000);
  }

  #onLoss(slot: Slot, cause: string): void {
    const task = this.#retire(slot);
    if (task && task.attempts < MOST_ATTEMPTS) this.#queue.unshift(task);
    else task?.batch.fail(new Error(`A calculation process stopped twice on this job. ${cause}`));
    this.#dispatch();
  }

  #abandon(batch: Batch): void {
    this.#queue = this.#queue.filter((task) => task.batch !== batch);
    for (const slot of this.#slots) {
      if (slot.task?.batch !== batch) continue;
      slot.deadline ??= setTimeout(() => {
        this.#retire(slot);
        this.#dispatch();
      }, GRACE_MS);
    }
  }

  /** Frees a slot, and returns its task if that is still wanted. */
  #release(slot: Slot): Task | undefined {
    const wanted = slot.deadline ? undefined : slot.task;
    clearTimeout(slot.deadline);
    clearInterval(slot.watchdog);
    slot.task = slot.deadline = undefined;
    return wanted;
  }

  #retire(slot: Slot): Task | undefined {
    const worker = slot.process;
    slot.process = undefined;
    worker?.kill();
    return this.#release(slot);
  }
}

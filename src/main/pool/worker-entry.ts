import type { ParentPort } from 'electron';
import { toFailure } from '../failure.ts';
import { runJob } from '../jobs/jobs.ts';
import { watchProcess } from '../watch-process.ts';
import type { WorkerMessage, WorkerRequest } from './worker-process.ts';

function answer({ name, input }: WorkerRequest, send: (message: WorkerMessage) => void): void {
  runJob(name, input, (share) => send({ share }))
    .then((value) => send({ value }))
    .catch((error: unknown) => send({ failure: toFailure(error) }));
}

// Only Electron's utility processes have a parent port; it wraps each message in an event.
const { parentPort } = process as { parentPort?: ParentPort };

if (parentPort) {
  watchProcess({ pulse: true });
  parentPort.on('message', ({ data }) =>
    answer(data as WorkerRequest, (reply) => parentPort.postMessage(reply)),
  );
} else {
  // The parent names itself, because it may have gone before this line runs.
  watchProcess({ parent: Number(process.argv[2]), pulse: true });
  // A reply fails only when the parent has gone, and then this process is about to end.
  process.on('message', (request: WorkerRequest) =>
    answer(request, (reply) => process.send?.(reply, () => {})),
  );
}

import type { ParentPort } from 'electron';
import type { Reply } from '../../contract/protocol.ts';
import { endWithParent } from '../end-with-parent.ts';
import { toFailure } from '../failure.ts';
import { runJob } from '../jobs/jobs.ts';
import type { WorkerRequest } from './worker-process.ts';

function answer({ name, input }: WorkerRequest, send: (reply: Reply) => void): void {
  runJob(name, input)
    .then((value) => send({ value }))
    .catch((error: unknown) => send({ failure: toFailure(error) }));
}

// Only Electron's utility processes have a parent port; it wraps each message in an event.
const { parentPort } = process as { parentPort?: ParentPort };

if (parentPort) {
  endWithParent();
  parentPort.on('message', ({ data }) =>
    answer(data as WorkerRequest, (reply) => parentPort.postMessage(reply)),
  );
} else {
  // The parent names itself, because it may have gone before this line runs.
  endWithParent(Number(process.argv[2]));
  // A reply fails only when the parent has gone, and then this process is about to end.
  process.on('message', (request: WorkerRequest) =>
    answer(request, (reply) => process.send?.(reply, () => {})),
  );
}

import { fork } from 'node:child_process';
import type { Reply } from '../../contract/protocol.ts';
import type { SpawnWorker } from './worker-process.ts';

/** Workers as child processes. Each ends by itself if this process is killed. */
export function forkWorker(entry: string): SpawnWorker {
  return ({ onReply, onExit }) => {
    const child = fork(entry, [String(process.pid)], {
      // Left to itself on a large machine, V8 lets each worker gather hundreds of megabytes of garbage.
      execArgv: ['--max-semi-space-size=16', '--heap-growing-percent=50'],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    child.on('message', (reply) => onReply(reply as Reply));
    child.on('exit', onExit).on('error', onExit);
    return { send: (request) => child.send(request), kill: () => child.kill('SIGKILL') };
  };
}

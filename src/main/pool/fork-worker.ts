import { fork } from 'node:child_process';
import { type SpawnWorker, type WorkerMessage, V8_FLAGS } from './worker-process.ts';

/** Workers as child processes. Each ends by itself if this process is killed. */
export function forkWorker(entry: string): SpawnWorker {
  return ({ onReply, onPulse, onExit }) => {
    const child = fork(entry, [String(process.pid)], {
      execArgv: V8_FLAGS,
      serialization: 'advanced',
      stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
    });
    child.on('message', (reply) => onReply(reply as WorkerMessage));
    child.stdout?.on('data', onPulse);
    child.on('exit', onExit).on('error', onExit);
    return { send: (request) => child.send(request), kill: () => child.kill('SIGKILL') };
  };
}

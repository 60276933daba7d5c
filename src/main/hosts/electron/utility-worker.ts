import { utilityProcess } from 'electron';
import { BUILT } from '../../locations.ts';
import type { SpawnWorker } from '../../pool/worker-process.ts';

export const spawnUtilityWorker: SpawnWorker = ({ onReply, onExit }) => {
  const child = utilityProcess.fork(BUILT.worker, [], { serviceName: 'Smiledesk engine' });
  child.on('message', onReply).on('exit', onExit).on('error', onExit);
  return {
    send: (request) => child.postMessage(request),
    kill() {
      // Before it has spawned, a utility process ignores `kill`.
      if (!child.kill()) child.once('spawn', () => child.kill());
    },
  };
};

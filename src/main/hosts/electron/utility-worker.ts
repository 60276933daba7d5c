import { utilityProcess } from 'electron';
import { BUILT } from '../../locations.ts';
import { type SpawnWorker, V8_FLAGS } from '../../pool/worker-process.ts';

export const spawnUtilityWorker: SpawnWorker = ({ onReply, onPulse, onExit }) => {
  const child = utilityProcess.fork(BUILT.worker, [], {
    serviceName: 'Smiledesk engine',
    // Electron hands V8 only what is inside this switch, and ignores bare flags.
    execArgv: [`--js-flags=${V8_FLAGS.join(' ')}`],
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  child.stdout?.on('data', onPulse);
  child.on('message', onReply).on('exit', onExit).on('error', onExit);
  return {
    send: (request) => child.postMessage(request),
    kill() {
      // Before it has spawned, a utility process ignores `kill`.
      if (!child.kill()) child.once('spawn', () => child.kill());
    },
  };
};

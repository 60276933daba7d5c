// Drives the built application, for the scripts and the tests.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';

export const ROOT = resolve(import.meta.dirname, '..');
export const LAUNCHER = join(ROOT, 'bin/smiledesk.js');

/** Starts the built browser host on a data folder. */
export async function startServer(
  home,
  { args = ['serve'], env, node = process.execPath, launcher = LAUNCHER } = {},
) {
  const child = spawn(node, [launcher, ...args], { env: { ...process.env, SMILEDESK_HOME: home, ...env } });
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  const closed = once(child, 'close');
  const [address] = await Promise.race([
    once(createInterface(child.stdout), 'line'),
    closed.then(() => Promise.reject(new Error(`The server stopped: ${errors}`))),
  ]);
  return {
    address,
    pid: child.pid,
    errors: () => errors,
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      await closed;
    },
  };
}

/** Calls a running browser host as its page does. A refusal rejects with its `code`. */
export async function callServer({ address }, name, input = {}, signal) {
  const response = await fetch(`${address}call`, {
    method: 'POST',
    body: JSON.stringify({ name, input }),
    signal,
  });
  const { value, failure } = JSON.parse((await response.text()).split('\n').at(-1));
  if (failure) throw Object.assign(new Error(failure.message), { code: failure.code });
  return value;
}

/** Runs `work` with a server on a data folder of its own, and then removes both. */
export async function withFreshServer(work) {
  const home = mkdtempSync(join(tmpdir(), 'smiledesk-'));
  const server = await startServer(home);
  try {
    return await work(server, home);
  } finally {
    await server.stop();
    rmSync(home, { recursive: true, maxRetries: 5 });
  }
}

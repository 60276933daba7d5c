import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { afterAll } from 'vitest';

export const ROOT = resolve(import.meta.dirname, '../..');
export const LAUNCHER = join(ROOT, 'bin/smiledesk.js');

/** A folder that lasts as long as the suite. Call it outside any test. */
export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), 'smiledesk-'));
  afterAll(() => rmSync(path, { recursive: true, force: true, maxRetries: 5 }));
  return {
    path,
    /** Text is written as it is, and anything else as JSON. */
    write(name, content) {
      writeFileSync(join(path, name), typeof content === 'string' ? content : JSON.stringify(content));
      return join(path, name);
    },
    newFolder: () => mkdtempSync(join(path, 'home-')),
  };
}

/** Runs the built command line to its end. */
export function smiledesk(args, { node = process.execPath, ...options } = {}) {
  return spawnSync(node, [LAUNCHER, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
}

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

/** A file as the page sends it. Text and bytes go as they are, and anything else as JSON. */
export function upload(name, content) {
  const plain = typeof content === 'string' || content instanceof Uint8Array;
  return { name, base64: Buffer.from(plain ? content : JSON.stringify(content)).toString('base64') };
}

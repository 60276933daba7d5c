import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { LAUNCHER } from '../../scripts/built-app.js';

export { callServer, LAUNCHER, ROOT, startServer } from '../../scripts/built-app.js';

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

/** A file as the page sends it. Text and bytes go as they are, and anything else as JSON. */
export function upload(name, content) {
  const plain = typeof content === 'string' || content instanceof Uint8Array;
  return { name, base64: Buffer.from(plain ? content : JSON.stringify(content)).toString('base64') };
}

import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { describe } from 'vitest';

const CHECKOUT = resolve(import.meta.dirname, '../..');

/** A linked git worktree shares the folder that lies beside the main checkout. */
function besideMainCheckout(): string {
  const gitFolder = execFileSync('git', ['rev-parse', '--git-common-dir'], {
    cwd: CHECKOUT,
    encoding: 'utf8',
  });
  return resolve(CHECKOUT, gitFolder.trim(), '../../shared');
}

const BESIDE = resolve(CHECKOUT, '../shared');
const SHARED = existsSync(BESIDE) || !existsSync(join(CHECKOUT, '.git')) ? BESIDE : besideMainCheckout();

/** Vendors' data may not be redistributed, so it is kept beside the checkout and read in place. */
export const hasSharedFiles = existsSync(SHARED);

/** `path` is relative to the shared folder, as in `market/deribit/deribit_options.csv`. */
export function sharedPath(path: string): string {
  return join(SHARED, path);
}

export function sharedFile(path: string): { name: string; bytes: Uint8Array } {
  return { name: basename(path), bytes: readFileSync(sharedPath(path)) };
}

/** A suite that is skipped, saying why, where the shared folder is absent. */
export function describeShared(title: string, suite: () => void): void {
  if (hasSharedFiles) describe(title, suite);
  else describe.skip(`${title} (skipped: no "shared" folder beside the checkout)`, suite);
}

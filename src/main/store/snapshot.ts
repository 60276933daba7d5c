import Sqlite, { type Database } from 'better-sqlite3';
import { closeSync, fsyncSync, openSync, renameSync, rmSync } from 'node:fs';

/**
 * Copies a database, as last committed, to one self-contained file, which appears whole or not at all.
 * It reads through a connection of its own, so the caller may be inside a transaction.
 */
export function writeSnapshot(
  database: Pick<Database, 'name'>,
  path: string,
  finish?: (draft: string) => void,
): void {
  const draft = `${path}.partial`;
  const reader = new Sqlite(database.name, { readonly: true });
  try {
    rmSync(draft, { force: true });
    reader.prepare('VACUUM INTO ?').run(draft);
    finish?.(draft);
    const handle = openSync(draft, 'r+');
    try {
      fsyncSync(handle);
    } finally {
      closeSync(handle);
    }
    renameSync(draft, path);
  } finally {
    reader.close();
    rmSync(draft, { force: true });
  }
}

// A workspace file is a database. So an export, a backup and an old release's file all come in one way.
import Sqlite, { type Database } from 'better-sqlite3';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { WorkspaceImport } from '../../contract/workspace.ts';
import { InputError, within } from '../../engine/input-error.ts';
import { checkIntact } from './database.ts';
import { DocumentStore } from './document-store.ts';
import { mergeWorkspace } from './merge-workspace.ts';
import { formatOf, migrate, MIGRATIONS } from './migrate.ts';
import { writeSnapshot } from './snapshot.ts';
import { storageFault } from './storage-fault.ts';

export function withTemporaryFile<Result>(work: (path: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), 'smiledesk-'));
  try {
    return work(join(folder, 'workspace.sqlite'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function withDatabase<Result>(path: string, work: (database: Database) => Result): Result {
  const database = new Sqlite(path);
  try {
    return work(database);
  } finally {
    database.close();
  }
}

/** Puts a file's name in front of whatever is wrong with it or with its disk. */
function about<Result>(name: string, work: () => Result): Result {
  return within(name, () => {
    try {
      return work();
    } catch (error) {
      const fault = storageFault(error);
      throw fault ? new InputError(fault) : error;
    }
  });
}

/** Everything but the bin, whose documents are overwritten, since the file may be handed to others. */
export function exportWorkspace(database: Database, path: string): void {
  about(path, () =>
    writeSnapshot(database, path, (draft) =>
      withDatabase(draft, (copy) => {
        copy.pragma('secure_delete = ON');
        new DocumentStore(copy).emptyBin(0);
      }),
    ),
  );
}

function schemaOf(database: Database): string {
  const query = `SELECT sql FROM sqlite_schema WHERE name NOT GLOB 'sqlite_*' ORDER BY name`;
  const statements = database.prepare<[], string>(query).pluck().all();
  return statements.join(';').replace(/--.*|\s/g, '');
}

/** A file from elsewhere may hold views and triggers, and none of those must run. */
function checkSchema(source: Database): void {
  const format = formatOf(source);
  const expected = withDatabase(':memory:', (blank) => {
    migrate(blank, MIGRATIONS.slice(0, Math.max(format, 0)));
    return schemaOf(blank);
  });
  if (format < 1 || schemaOf(source) !== expected)
    throw new InputError('this is not a Smiledesk workspace. Choose a file that was exported as one.');
}

/** `copyTo` gives a copy of the file, because an old format is upgraded before it is read. */
export function importWorkspace(
  database: Database,
  name: string,
  copyTo: (path: string) => void,
): WorkspaceImport {
  return withTemporaryFile((path) => {
    about(name, () => copyTo(path));
    return withDatabase(path, (source) => {
      about(name, () => {
        checkSchema(source);
        checkIntact(source);
        migrate(source, MIGRATIONS);
      });
      return within(name, () => mergeWorkspace(source, database));
    });
  });
}

// A workspace file is a database. So an export, a backup and an old release's file all come in one way.
import Sqlite, { type Database } from 'better-sqlite3';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { WorkspaceImport } from '../../contract/workspace.ts';
import { InputError, within } from '../../engine/input-error.ts';
import { checkIntact } from './database.ts';
import { DocumentStore } from './document-store.ts';
import { checkDocuments, mergeWorkspace } from './merge-workspace.ts';
import { formatOf, migrate, MIGRATIONS } from './migrate.ts';
import { writeSnapshot } from './snapshot.ts';
import { storageFault } from './storage-fault.ts';

function withTemporaryFile<Result>(work: (path: string) => Result): Result {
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
export function exportWorkspace(database: Pick<Database, 'name'>, path: string): void {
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

/** A copy of a workspace file, and the name that the user knows it by. */
export interface Copy {
  readonly name: string;
  readonly path: string;
}

/** The first half of an import. It touches only the copy, which it upgrades. */
export function checkCopy({ name, path }: Copy): void {
  withDatabase(path, (source) => {
    about(name, () => {
      checkSchema(source);
      checkIntact(source);
      migrate(source, MIGRATIONS);
    });
    within(name, () => checkDocuments(source));
  });
}

export function mergeCheckedCopy(database: Database, { name, path }: Copy): WorkspaceImport {
  return withDatabase(path, (source) => within(name, () => mergeWorkspace(source, database)));
}

/** `copyTo` gives a copy of the file, because an old format is upgraded before it is read. */
export function importWorkspace(
  database: Database,
  name: string,
  copyTo: (path: string) => void,
): WorkspaceImport {
  return withTemporaryFile((path) => {
    about(name, () => copyTo(path));
    checkCopy({ name, path });
    return mergeCheckedCopy(database, { name, path });
  });
}

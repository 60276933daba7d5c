import Sqlite, { type Database } from 'better-sqlite3';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../engine/input-error.ts';
import { toFailure } from '../failure.ts';
import { migrate, MIGRATIONS } from './migrate.ts';

export function openDatabase(folder: string, migrations: readonly string[] = MIGRATIONS): Database {
  const path = join(folder, 'smiledesk.sqlite');
  let database: Database | undefined;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    database = new Sqlite(path);
    // Migrating first leaves a file that we refuse exactly as it was.
    migrate(database, migrations);
    database.pragma('journal_mode = WAL');
    database.pragma('synchronous = FULL');
    return database;
  } catch (error) {
    database?.close();
    if (error instanceof InputError) throw error;
    throw new InputError(
      `${path} cannot be opened: ${toFailure(error).message}. Restore it, or set SMILEDESK_HOME to another folder.`,
    );
  }
}

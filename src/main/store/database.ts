import Sqlite, { type Database } from 'better-sqlite3';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../engine/input-error.ts';
import { formatOf, migrate, MIGRATIONS } from './migrate.ts';
import { writeSnapshot } from './snapshot.ts';
import { storageFault } from './storage-fault.ts';

/** How long a write waits for another instance's to end. */
const PATIENCE_MS = 15_000;

/** Damage is found here, before anything is written, and not in the middle of the day's work. */
export function checkIntact(database: Database): void {
  const verdict = database.pragma('quick_check(1)', { simple: true }) as string;
  if (verdict !== 'ok') throw new Sqlite.SqliteError(verdict, 'SQLITE_CORRUPT');
}

/** SQLite does not wait its turn for this one change, so two first starts could trip each other. */
function useWriteAheadLog(database: Database): void {
  for (const deadline = Date.now() + PATIENCE_MS; ;) {
    try {
      database.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      if (!(error instanceof Sqlite.SqliteError && error.code === 'SQLITE_BUSY') || Date.now() > deadline)
        throw error;
      database.exec('BEGIN IMMEDIATE; COMMIT');
    }
  }
}

export function openDatabase(folder: string, migrations: readonly string[] = MIGRATIONS): Database {
  const path = join(folder, 'smiledesk.sqlite');
  let opened: Database | undefined;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const database = (opened = new Sqlite(path, { timeout: PATIENCE_MS }));
    // Nothing is written until these have passed, so a file that we refuse stays exactly as it was.
    formatOf(database, migrations);
    checkIntact(database);
    database.pragma('synchronous = FULL');
    migrate(database, migrations, (format) =>
      writeSnapshot(database, join(folder, `backup-format-${format}.sqlite`)),
    );
    useWriteAheadLog(database);
    return database;
  } catch (error) {
    opened?.close();
    const cause = storageFault(error) ?? (error as Error).message;
    throw new InputError(
      `${path} cannot be opened: ${cause.replace(/\.?$/, '.')} SMILEDESK_HOME names another folder to use.`,
    );
  }
}

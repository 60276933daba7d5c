import type { Database } from 'better-sqlite3';
import { InputError } from '../../engine/input-error.ts';

const files = import.meta.glob<string>('../../../db/*.sql', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** The files of db/ in the order of their numbers. They are bundled, so a build cannot lose one. */
export const MIGRATIONS = Object.keys(files)
  .sort()
  .map((path) => files[path]);

/** SQLite's `user_version` counts the migrations that have been applied. */
export function formatOf(database: Database, migrations: readonly string[] = MIGRATIONS): number {
  const format = database.pragma('user_version', { simple: true }) as number;
  if (format > migrations.length)
    throw new InputError('the workspace was written by a newer Smiledesk. Upgrade to open it.');
  return format;
}

/** Applies what is missing, all or nothing. `backUp` runs first, while no one else can write. */
export function migrate(
  database: Database,
  migrations: readonly string[],
  backUp?: (format: number) => void,
): void {
  const upgrade = database.transaction(() => {
    const format = formatOf(database, migrations);
    if (format === migrations.length) return;
    if (format > 0) backUp?.(format);
    else if (database.prepare('SELECT 1 FROM sqlite_schema').get())
      throw new InputError("it is another program's database. Move it out of the way.");
    for (const sql of migrations.slice(format)) database.exec(sql);
    database.pragma(`user_version = ${migrations.length}`);
  });
  upgrade.immediate();
}

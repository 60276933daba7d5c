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

/** Applies what is missing, all or nothing. SQLite's `user_version` counts those already applied. */
export function migrate(database: Database, migrations: readonly string[]): void {
  const upgrade = database.transaction(() => {
    const applied = database.pragma('user_version', { simple: true }) as number;
    if (applied > migrations.length) {
      throw new InputError(
        `${database.name} was written by a newer Smiledesk. Upgrade, or set SMILEDESK_HOME to another folder.`,
      );
    }
    if (applied === migrations.length) return;
    for (const sql of migrations.slice(applied)) database.exec(sql);
    database.pragma(`user_version = ${migrations.length}`);
  });
  upgrade.immediate();
}

import type { Database } from 'better-sqlite3';
import type { Preferences } from '../../contract/workspace.ts';

export class PreferenceStore {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  read(): Preferences {
    const query = 'SELECT json_group_object(name, json(value)) FROM preferences';
    return JSON.parse(this.#database.prepare(query).pluck().get() as string) as Preferences;
  }

  /** Leaves alone whatever `changes` does not name. */
  write(changes: Preferences): void {
    this.#database
      .prepare('REPLACE INTO preferences SELECT key, :changes -> fullkey FROM json_each(:changes)')
      .run({ changes: JSON.stringify(changes) });
  }
}

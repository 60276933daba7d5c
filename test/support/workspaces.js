import Sqlite from 'better-sqlite3';
import { join } from 'node:path';

/** The kept database of a format. Open only a copy, except to read it. */
export function fixture(format) {
  return join(import.meta.dirname, `../main/databases/format-${format}.sqlite`);
}

export function withDatabase(database, work) {
  try {
    return work(database);
  } finally {
    database.close();
  }
}

/** Every row of every table, read without the store. */
export function rowsOf(path) {
  return withDatabase(new Sqlite(path, { readonly: true }), (database) => {
    const query = `SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*'`;
    const asText = ([column, value]) => [column, Buffer.isBuffer(value) ? value.toString('base64') : value];
    const read = (table) =>
      database
        .prepare(`SELECT * FROM ${table} ORDER BY 1`)
        .all()
        .map((row) => Object.fromEntries(Object.entries(row).map(asText)));
    return Object.fromEntries(
      database
        .prepare(query)
        .pluck()
        .all()
        .map((table) => [table, read(table)]),
    );
  });
}

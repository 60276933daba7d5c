import type { Database } from 'better-sqlite3';
import type { DocumentEntry, DocumentKind, Documents, Stored } from '../../contract/documents.ts';
import { InputError } from '../../engine/input-error.ts';
import { finiteJson } from '../finite-json.ts';

const ENTRY = 'id, kind, name, revision, saved_at AS savedAt';

/** Markets, books, scenario sets and runs. Every write is one transaction. */
export class DocumentStore {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  /** Newest first. */
  list(): DocumentEntry[] {
    return this.#database.prepare<[], DocumentEntry>(`SELECT ${ENTRY} FROM documents ORDER BY id DESC`).all();
  }

  /** Without `kind`, a document of any kind will do. */
  get<Kind extends DocumentKind>(id: number, kind?: Kind): Stored<Kind> {
    const row = this.#database
      .prepare<[number], DocumentEntry & { kind: Kind; body: string }>(
        `SELECT ${ENTRY}, body FROM documents WHERE id = ?`,
      )
      .get(id);
    if (!row || (kind && row.kind !== kind)) {
      throw new InputError(`That ${kind ?? 'item'} is no longer stored. Choose another.`);
    }
    return { ...row, body: JSON.parse(row.body) as Documents[Kind] };
  }

  /** Never replaces anything: a name that is taken gets a number. */
  add<Kind extends DocumentKind>(kind: Kind, name: string, body: Documents[Kind]): Stored<Kind> {
    const insert = this.#database.transaction(() => {
      let free = name;
      for (let copy = 2; this.#holderOf(kind, free) !== undefined; copy++) free = `${name} (${copy})`;
      return this.#database
        .prepare(`INSERT INTO documents (kind, name, saved_at, body) VALUES (?, ?, ?, ?) RETURNING ${ENTRY}`)
        .get(kind, free, new Date().toISOString(), finiteJson(body)) as DocumentEntry;
    });
    return { ...insert.immediate(), kind, body };
  }

  /** Refuses if the document has changed since `revision` was read. */
  replace<Kind extends DocumentKind>({ id, name, revision, body }: Stored<Kind>): DocumentEntry {
    const entry = this.#database
      .prepare<unknown[], DocumentEntry>(
        `UPDATE documents SET body = ?, saved_at = ?, revision = revision + 1
         WHERE id = ? AND revision = ? RETURNING ${ENTRY}`,
      )
      .get(finiteJson(body), new Date().toISOString(), id, revision);
    if (!entry)
      throw new InputError(`"${name}" was changed in another window. Open it again, then redo this edit.`);
    return entry;
  }

  rename(id: number, name: string): void {
    const update = this.#database.transaction(() => {
      const holder = this.#holderOf(this.get(id).kind, name);
      if (holder !== undefined && holder !== id)
        throw new InputError(`"${name}" is taken. Choose another name.`);
      this.#database.prepare('UPDATE documents SET name = ? WHERE id = ?').run(name, id);
    });
    update.immediate();
  }

  delete(id: number): void {
    this.#database.prepare('DELETE FROM documents WHERE id = ?').run(id);
  }

  #holderOf(kind: DocumentKind, name: string): number | undefined {
    return this.#database
      .prepare<[string, string], { id: number }>('SELECT id FROM documents WHERE kind = ? AND name = ?')
      .get(kind, name)?.id;
  }
}
